package dev.sheaf.plugin;

/** Hears why each import has its version range. */
public interface AnalysisPlugin extends Plugin {
    /**
     * Called for each import whose exporter has a version. The reason is {@code consumer type (default)}, {@code
     * provider type detected}, or {@code explicit provide directive:} or {@code export provide directive:} followed by
     * a blank and {@code true} or {@code false}.
     */
    void reportImportVersion(Analyzer analyzer, PackageRef packageRef, String version, String reason) throws Exception;

    /** For other decisions. Like bnd, Sheaf reports none. */
    default void reportAnalysis(Analyzer analyzer, String category, String details) throws Exception {}
}
