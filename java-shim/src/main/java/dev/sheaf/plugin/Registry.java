package dev.sheaf.plugin;

import java.util.List;

/** The plugins of a build that were written for this API. */
public interface Registry {
    /** All of them. Adding to the list or removing from it changes the build. */
    List<Plugin> getPlugins();

    /** Those of one type, in a list of their own. */
    <T extends Plugin> List<T> getPlugins(Class<T> type);

    /** The first with that class name, full or simple, or that {@link GeneratePlugin#getType type}; or null. */
    Plugin getPlugin(String name);

    /** Adds one. During a build it takes part from the next step on. */
    void addPlugin(Plugin plugin);

    /** Removes one. During a build it is left out from the next step on. */
    void removePlugin(Plugin plugin);
}
