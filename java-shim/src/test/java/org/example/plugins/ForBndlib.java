package org.example.plugins;

import aQute.bnd.header.Attrs;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.service.AnalyzerPlugin;
import aQute.bnd.service.Plugin;
import aQute.bnd.service.verifier.VerifierPlugin;
import aQute.service.reporter.Reporter;
import java.util.Map;

/** Compiled against bndlib. It reads each part of the build, and adds one thing of each kind. */
public class ForBndlib implements AnalyzerPlugin, VerifierPlugin, Plugin {
    private Map<String, String> properties;
    private Reporter reporter;

    @Override
    public void setProperties(Map<String, String> map) {
        properties = map;
    }

    @Override
    public void setReporter(Reporter reporter) {
        this.reporter = reporter;
    }

    @Override
    public int ordering() {
        return 0;
    }

    @Override
    public boolean analyzeJar(Analyzer analyzer) throws Exception {
        if (properties.containsKey("fail")) {
            throw new IllegalStateException(properties.get("fail"));
        }
        analyzer.setProperty(
                "X-Classes", Integer.toString(analyzer.getClassspace().size()));
        analyzer.setProperty(
                "X-Library",
                analyzer.findClass(analyzer.getTypeRef("org/example/library/tools/Coins"))
                        .getFQN());
        analyzer.getJar().putResource("note.txt", new EmbeddedResource(analyzer.getProperty("note"), 0));
        analyzer.getReferred().put(analyzer.getPackageRef(properties.get("refer")), new Attrs());
        reporter.warning("analysed %s", analyzer.getBsn());
        return false;
    }

    @Override
    public void verify(Analyzer analyzer) {
        analyzer.warning("verified %s imports", analyzer.getImports().size());
    }
}
