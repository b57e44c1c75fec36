package dev.sheaf.plugin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Loads, configures and checks plugins, as a build does with those that {@code -plugin} names. */
public final class PluginManager {
    private static final Class<?>[] KINDS = {
        AnalyzerPlugin.class,
        BuilderPlugin.class,
        VerifierPlugin.class,
        GeneratePlugin.class,
        AnalysisPlugin.class,
        CommandPlugin.class,
        LauncherPlugin.class
    };

    private PluginManager() {}

    /** An instance, made by the public constructor without parameters. */
    public static Plugin loadPlugin(String className, ClassLoader loader) throws Exception {
        Class<?> type = Class.forName(className, true, loader);
        if (!Plugin.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException(className + " does not implement " + Plugin.class.getName());
        }
        return type.asSubclass(Plugin.class).getConstructor().newInstance();
    }

    /** Gives the plugin a copy of the properties. */
    public static void configurePlugin(Plugin plugin, Map<String, String> properties) {
        plugin.setProperties(new LinkedHashMap<>(properties));
    }

    /** What keeps the plugin from running, one sentence each. The list is empty for a sound one. */
    public static List<String> validatePlugin(Plugin plugin) {
        List<String> faults = new ArrayList<>();
        String name = plugin.getClass().getName();
        if (!hasKind(plugin)) {
            faults.add(name + " implements no interface that Sheaf calls, such as AnalyzerPlugin");
        }
        if (plugin instanceof BuilderPlugin && ((BuilderPlugin) plugin).getPhase() == null) {
            faults.add(name + " has no phase");
        }
        if (plugin instanceof VerifierPlugin && ((VerifierPlugin) plugin).getSeverity() == null) {
            faults.add(name + " has no severity");
        }
        return faults;
    }

    /** The names of the plugins that it needs beside it. A build without one of them fails. */
    public static List<String> getPluginDependencies(Plugin plugin) {
        return new ArrayList<>(plugin.getDependencies());
    }

    private static boolean hasKind(Plugin plugin) {
        for (Class<?> kind : KINDS) {
            if (kind.isInstance(plugin)) {
                return true;
            }
        }
        return false;
    }
}
