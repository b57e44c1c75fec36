package dev.sheaf.plugin;

/** Something that has a place among the plugins of its kind. */
public interface OrderedPlugin {
    /** Lower values run first. Plugins with one value run in the order in which they were named. */
    default int ordering() {
        return 0;
    }
}
