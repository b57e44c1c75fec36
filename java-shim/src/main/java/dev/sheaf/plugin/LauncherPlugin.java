package dev.sheaf.plugin;

import java.util.Collections;
import java.util.Map;

/** Starts a framework for the goal {@code run}. The first available one in the bndrun's {@code -plugin} is used. */
public interface LauncherPlugin extends Plugin {
    /** Runs the bundles until the framework stops. Returns the exit code; any but 0 fails the build. */
    int launch(ProjectLauncher launcher) throws Exception;

    /** A word for it, which messages use. */
    String getType();

    /** If false, the next launcher is asked, and at last {@link FelixLauncher}. */
    default boolean isAvailable() {
        return true;
    }

    /** Framework properties that count unless the launch has them already. */
    default Map<String, String> getConfiguration() {
        return Collections.emptyMap();
    }
}
