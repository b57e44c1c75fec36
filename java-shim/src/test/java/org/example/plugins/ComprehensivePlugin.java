package org.example.plugins;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.AnalyzerPlugin;
import dev.sheaf.plugin.Attrs;
import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.BuilderPlugin;
import dev.sheaf.plugin.Clazz;
import dev.sheaf.plugin.EmbeddedResource;
import dev.sheaf.plugin.Jar;
import dev.sheaf.plugin.PackageRef;
import dev.sheaf.plugin.Packages;
import dev.sheaf.plugin.Reporter;
import dev.sheaf.plugin.VerifierPlugin;
import java.util.Map;
import java.util.TreeMap;

/** An analyzer, a builder plugin and a verifier in one. */
public class ComprehensivePlugin implements AnalyzerPlugin, BuilderPlugin, VerifierPlugin {
    private final Map<String, String> properties = new TreeMap<>();
    private Reporter reporter;

    @Override
    public void setProperties(Map<String, String> map) {
        properties.putAll(map);
    }

    @Override
    public void setReporter(Reporter reporter) {
        this.reporter = reporter;
    }

    @Override
    public boolean analyzeJar(Analyzer analyzer) throws Exception {
        reporter.progress(0.1f, "Starting custom analysis");
        for (Clazz clazz : analyzer.getClassspace().values()) {
            if (clazz.annotations() != null && clazz.annotations().contains("Lorg/example/shop/impl/Audited;")) {
                Attrs attributes = new Attrs();
                attributes.put("audited", "true");
                analyzer.getContained()
                        .put(analyzer.getPackageRef(clazz.getClassName().getPackage()), attributes);
            }
        }
        reporter.progress(1.0f, "Custom analysis complete");
        return false;
    }

    @Override
    public void processBuild(Builder builder) throws Exception {
        builder.setProperty("X-Custom-Header", properties.getOrDefault("custom.header", "default"));
        StringBuilder config = new StringBuilder();
        for (Map.Entry<String, String> entry : properties.entrySet()) {
            config.append(entry.getKey()).append("=").append(entry.getValue()).append("\n");
        }
        builder.getJar()
                .putResource(
                        "META-INF/custom-config.properties",
                        new EmbeddedResource(config.toString(), System.currentTimeMillis()));
    }

    @Override
    public void postProcess(Builder builder, Jar jar) throws Exception {
        String readme = "This bundle was processed by " + getClass().getSimpleName();
        jar.putResource("README.txt", new EmbeddedResource(readme, System.currentTimeMillis()));
    }

    @Override
    public void verify(Analyzer analyzer) throws Exception {
        String requiredHeader = properties.get("required.header");
        if (requiredHeader != null && analyzer.getProperty(requiredHeader) == null) {
            analyzer.error("Required header missing: " + requiredHeader);
        }
        Packages exports = analyzer.getExports();
        for (PackageRef pkg : analyzer.getContained().keySet()) {
            if (pkg.getFQN().contains(".api.") && !exports.containsKey(pkg)) {
                analyzer.warning("API package not exported: " + pkg.getFQN());
            }
        }
    }
}
