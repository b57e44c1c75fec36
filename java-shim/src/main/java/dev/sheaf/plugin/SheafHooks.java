package dev.sheaf.plugin;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Calls the plugins that were written for this API. */
final class SheafHooks extends Hooks {
    private final Analyzer analyzer;
    private final Set<Plugin> withReporter = Collections.newSetFromMap(new IdentityHashMap<Plugin, Boolean>());

    SheafHooks(File base) {
        this(new Builder());
        analyzer.setBase(base);
    }

    SheafHooks(Analyzer analyzer) {
        this.analyzer = analyzer;
    }

    @Override
    void connect(Link link) {
        analyzer.draft().connect(link);
    }

    @Override
    String unsupported(Class<?> type) {
        return null;
    }

    @Override
    Object add(Class<?> type, Map<String, String> attributes) throws Exception {
        Plugin plugin = PluginManager.loadPlugin(type.getName(), type.getClassLoader());
        giveReporter(plugin);
        PluginManager.configurePlugin(plugin, attributes);
        analyzer.addPlugin(plugin);
        return plugin;
    }

    @Override
    void start() {
        analyzer.messages().send();
        for (Plugin plugin : analyzer.getPlugins(Plugin.class)) {
            giveReporter(plugin);
            for (String fault : PluginManager.validatePlugin(plugin)) {
                analyzer.error(fault);
            }
            for (String needed : PluginManager.getPluginDependencies(plugin)) {
                if (analyzer.getPlugin(needed) == null) {
                    analyzer.error(
                            "%s needs the plugin %s. Add it to -plugin.",
                            plugin.getClass().getName(), needed);
                }
            }
        }
    }

    @Override
    List<?> pluginsFor(String hook) {
        // A program's plain Analyzer builds nothing.
        boolean builds = analyzer instanceof Builder;
        switch (hook) {
            case "Analyze":
                return analyzer.getPlugins(AnalyzerPlugin.class);
            case "ImportVersion":
                return analyzer.getPlugins(AnalysisPlugin.class);
            case "Verify":
                return analyzer.getPlugins(VerifierPlugin.class);
            case "Generate":
                return builds ? analyzer.getPlugins(GeneratePlugin.class) : Collections.emptyList();
            default:
                return builds ? builderPlugins(hook) : Collections.emptyList();
        }
    }

    @Override
    int[] rank(String hook, Object plugin) {
        int priority = "Analyze".equals(hook) ? ((AnalyzerPlugin) plugin).getPriority() : 0;
        return new int[] {((Plugin) plugin).ordering(), priority};
    }

    @Override
    boolean run(String hook, Object plugin, List<String> arguments, String revision) throws Exception {
        try {
            giveReporter((Plugin) plugin);
            boolean needsScan = ((Plugin) plugin).applies(analyzer) && call(hook, plugin, arguments);
            analyzer.draft().save();
            return needsScan;
        } finally {
            analyzer.messages().limit(Severity.ERROR);
        }
    }

    @Override
    void close(List<Object> plugins) throws Exception {
        analyzer.getPlugins().removeAll(plugins);
        super.close(plugins);
    }

    private boolean call(String hook, Object plugin, List<String> arguments) throws Exception {
        switch (hook) {
            case "Analyze":
                return ((AnalyzerPlugin) plugin).analyzeJar(analyzer);
            case "ImportVersion":
                PackageRef name = new PackageRef(arguments.get(0));
                ((AnalysisPlugin) plugin).reportImportVersion(analyzer, name, arguments.get(1), arguments.get(2));
                break;
            case "Verify":
                Severity severity = ((VerifierPlugin) plugin).getSeverity();
                analyzer.messages().limit(severity == null ? Severity.ERROR : severity);
                ((VerifierPlugin) plugin).verify(analyzer);
                break;
            case "Generate":
                if (((GeneratePlugin) plugin).shouldGenerate((Builder) analyzer)) {
                    ((GeneratePlugin) plugin).generate((Builder) analyzer);
                }
                break;
            case "PostProcess":
                ((BuilderPlugin) plugin).postProcess((Builder) analyzer, analyzer.getJar());
                break;
            default:
                ((BuilderPlugin) plugin).processBuild((Builder) analyzer);
                break;
        }
        return false;
    }

    /** The hooks PreBuild, Build and PostBuild are the phases. */
    private List<BuilderPlugin> builderPlugins(String hook) {
        List<BuilderPlugin> plugins = new ArrayList<>();
        for (BuilderPlugin plugin : analyzer.getPlugins(BuilderPlugin.class)) {
            String phase = String.valueOf(plugin.getPhase()).replace("_", "");
            if ("PostProcess".equals(hook) || phase.equalsIgnoreCase(hook)) {
                plugins.add(plugin);
            }
        }
        return plugins;
    }

    private void giveReporter(Plugin plugin) {
        if (withReporter.add(plugin)) {
            plugin.setReporter(analyzer);
        }
    }
}
