package dev.sheaf.plugin;

/** When a {@link BuilderPlugin} runs. */
public enum Phase {
    /** Before the content is collected, so it may set the instructions that choose it. */
    PRE_BUILD,
    /** When the content is collected, before its classes are scanned. */
    BUILD,
    /** When the manifest is computed and verified. */
    POST_BUILD
}
