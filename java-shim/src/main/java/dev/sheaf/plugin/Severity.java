package dev.sheaf.plugin;

/** The weight of a message. */
public enum Severity {
    /** A line in the log. */
    INFO,
    /** The build goes on. */
    WARNING,
    /** The build fails. */
    ERROR
}
