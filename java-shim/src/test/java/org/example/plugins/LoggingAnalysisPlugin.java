package org.example.plugins;

import dev.sheaf.plugin.AnalysisPlugin;
import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.PackageRef;

/** Prints why each import has its range. */
public class LoggingAnalysisPlugin implements AnalysisPlugin {
    @Override
    public void reportImportVersion(Analyzer analyzer, PackageRef packageRef, String version, String reason)
            throws Exception {
        System.out.printf("Import: %s -> %s (%s)%n", packageRef.getFQN(), version, reason);
    }

    @Override
    public int ordering() {
        return 0;
    }
}
