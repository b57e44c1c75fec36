package org.example.rules;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.PackageRef;
import dev.sheaf.plugin.VerifierPlugin;
import java.util.Map;

/** Warns of each import that starts with a prefix. */
public class Discouraged implements VerifierPlugin {
    private String prefix;

    @Override
    public void setProperties(Map<String, String> properties) {
        prefix = properties.get("prefix");
    }

    @Override
    public void verify(Analyzer analyzer) {
        for (PackageRef name : analyzer.getImports().keySet()) {
            if (name.getFQN().startsWith(prefix)) {
                analyzer.warning("%s should not import %s", analyzer.getBsn(), name);
            }
        }
    }
}
