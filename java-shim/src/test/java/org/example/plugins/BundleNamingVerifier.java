package org.example.plugins;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.VerifierPlugin;
import java.util.Map;

/** Checks the symbolic name and the version. */
public class BundleNamingVerifier implements VerifierPlugin {
    private String requiredPrefix;

    @Override
    public void setProperties(Map<String, String> map) {
        requiredPrefix = map.get("required.prefix");
    }

    @Override
    public void verify(Analyzer analyzer) throws Exception {
        String bsn = analyzer.getBsn();
        if (requiredPrefix != null && !bsn.startsWith(requiredPrefix)) {
            analyzer.error("Bundle symbolic name must start with: " + requiredPrefix);
        }
        String version = analyzer.getProperty("Bundle-Version");
        if (version != null && !isValidVersion(version)) {
            analyzer.warning("Bundle version format may not be semantic: " + version);
        }
    }

    private boolean isValidVersion(String version) {
        return version.matches("\\d+\\.\\d+\\.\\d+(\\..+)?");
    }
}
