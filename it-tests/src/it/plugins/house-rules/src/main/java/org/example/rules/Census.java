package org.example.rules;

import aQute.bnd.osgi.About;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.service.AnalyzerPlugin;

/** Notes the bundle's classes, and the bndlib that it runs on. */
public class Census implements AnalyzerPlugin {
    @Override
    public boolean analyzeJar(Analyzer analyzer) {
        analyzer.setProperty("X-Census", analyzer.getClassspace().keySet() + " on " + About.CURRENT.getMajor());
        return false;
    }
}
