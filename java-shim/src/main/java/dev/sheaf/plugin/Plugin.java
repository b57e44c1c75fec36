package dev.sheaf.plugin;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What all plugins share. One that {@code -plugin} names needs a public constructor without parameters; if it is
 * {@link AutoCloseable}, it is closed after the build.
 */
public interface Plugin extends OrderedPlugin {
    /** Gives it the attributes of its clause in {@code -plugin}. */
    default void setProperties(Map<String, String> properties) {}

    /** Gives it the build's reporter, before anything else. */
    default void setReporter(Reporter reporter) {}

    /** Asked before each call. If false, the call is left out. */
    default boolean applies(Analyzer analyzer) {
        return true;
    }

    /** The class names of the plugins without which it must not run. */
    default List<String> getDependencies() {
        return Collections.emptyList();
    }
}
