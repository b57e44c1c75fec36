package dev.sheaf.plugin;

/** Adds entries when the content is collected, before the phase {@link Phase#BUILD}. Classes among them are scanned. */
public interface GeneratePlugin extends Plugin {
    /** Puts its entries into {@link Builder#getJar}. */
    void generate(Builder builder) throws Exception;

    /** A word for what it makes. {@link Registry#getPlugin} finds it by that too. */
    String getType();

    /** If false, it is not called in this build. */
    default boolean shouldGenerate(Builder builder) {
        return true;
    }
}
