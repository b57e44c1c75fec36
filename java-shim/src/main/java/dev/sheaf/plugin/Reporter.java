package dev.sheaf.plugin;

import java.util.List;

/**
 * Takes a plugin's messages. With arguments, a text is a format as in {@link String#format}. {@code -fixupmessages}
 * applies to errors and warnings.
 */
public interface Reporter {
    /** Fails the build, once all of it has run. */
    void error(String format, Object... arguments);

    /** Logs a warning. */
    void warning(String format, Object... arguments);

    /** Logs a line. */
    void info(String format, Object... arguments);

    /** Logs a line that {@code mvn -X} shows, with the share of the work that is done, from 0 to 1. */
    void progress(float done, String format, Object... arguments);

    /** The errors of the whole build so far. */
    List<String> getErrors();

    /** The warnings of the whole build so far. */
    List<String> getWarnings();

    /** Whether there is no error so far. */
    boolean isOk();
}
