package dev.sheaf.plugin;

/** Runs when the classes are scanned, before imports and exports are chosen. */
public interface AnalyzerPlugin extends Plugin {
    /** Returns true to have the classes scanned again, as it must after adding or changing one. */
    boolean analyzeJar(Analyzer analyzer) throws Exception;

    /** Among analyzers of one {@link #ordering}, higher values run first. */
    default int getPriority() {
        return 0;
    }
}
