package dev.sheaf.plugin;

/** Runs once in its phase, and once more when the bundle is complete. */
public interface BuilderPlugin extends Plugin {
    /** Called in the {@link #getPhase phase}. */
    void processBuild(Builder builder) throws Exception;

    /** Called last. What it changes in the jar is written, and neither analysed nor verified. */
    default void postProcess(Builder builder, Jar jar) throws Exception {}

    /** When {@link #processBuild} is called. */
    default Phase getPhase() {
        return Phase.BUILD;
    }
}
