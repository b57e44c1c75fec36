package dev.sheaf;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.FelixLauncher;
import dev.sheaf.plugin.LauncherPlugin;
import dev.sheaf.plugin.Plugin;
import dev.sheaf.plugin.PluginManager;
import dev.sheaf.plugin.Project;
import dev.sheaf.plugin.ProjectLauncher;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Hands a launch that the engine describes to a {@link LauncherPlugin}. */
final class LaunchHost implements Callable<String> {
    private static final int CELLS = 3;

    private final ProjectLauncher launch;
    private final Map<String, Map<String, String>> plugins = new LinkedHashMap<>();
    /** The programs that take the launch's exit code for their own, if this JVM runs one. */
    private final List<List<String>> exitCodeTakers = new ArrayList<>();

    private final Analyzer reporter = new Analyzer() {
        @Override
        public void info(String format, Object... arguments) {
            System.out.println(arguments.length == 0 ? format : String.format(format, arguments));
        }
    };

    /** Each fact has three cells: its kind, a key and a value. The first is the bndrun with its framework. */
    LaunchHost(List<String> cells) {
        launch = new ProjectLauncher(new Project(new File(cells.get(1))), cells.get(2));
        Map<String, String> settings = null;
        for (int at = CELLS; at < cells.size(); at += CELLS) {
            String key = cells.get(at + 1);
            String value = cells.get(at + 2);
            switch (cells.get(at)) {
                case "bundle":
                    launch.getRunBundles().add(key);
                    launch.getStartLevels().put(key, Integer.valueOf(value));
                    break;
                case "path":
                    launch.getRunpath().add(key);
                    break;
                case "jvm":
                    launch.getRunJVMArgs().add(key);
                    break;
                case "argument":
                    launch.getRunProgramArgs().add(key);
                    break;
                case "property":
                    launch.getRunProperties().put(key, value);
                    break;
                case "environment":
                    launch.getRunEnv().put(key, value);
                    break;
                case "exit-code-taker":
                    exitCodeTakers.add(Arrays.asList(key, value));
                    break;
                case "plugin":
                    settings = new LinkedHashMap<>();
                    plugins.put(key, settings);
                    break;
                default:
                    settings.put(key, value);
            }
        }
    }

    /** Runs the framework to its end. The result has the steps of a response. */
    List<List<String>> run() throws IOException {
        FutureTask<String> task = new FutureTask<>(this);
        task.run();
        String failure;
        try {
            failure = task.get();
        } catch (ExecutionException | InterruptedException thrown) {
            String file = launch.getProject().getPropertiesFile().getPath();
            throw new IOException(
                    "Cannot launch " + file + ": " + thrown.getMessage() + ". Check its -plugin and -runvm.", thrown);
        }
        List<List<String>> steps = new ArrayList<>();
        for (String warning : reporter.getWarnings()) {
            steps.add(Arrays.asList("warning", warning));
        }
        for (String error : reporter.getErrors()) {
            steps.add(Arrays.asList("error", error));
        }
        if (failure != null) {
            steps.add(Arrays.asList("fail", failure));
        }
        return steps;
    }

    /** Why the launch failed, or null. */
    @Override
    public String call() throws Exception {
        LauncherPlugin launcher = launcher();
        for (Map.Entry<String, String> property : launcher.getConfiguration().entrySet()) {
            launch.getRunProperties().putIfAbsent(property.getKey(), property.getValue());
        }
        int code = launcher.launch(launch);
        if (code != 0) {
            ExitCode.passOn(code, exitCodeTakers);
            return launch.getProject().getPropertiesFile().getName() + " ended with exit code " + code;
        }
        return reporter.isOk() ? null : "The launcher " + launcher.getType() + " reported an error";
    }

    private LauncherPlugin launcher() throws Exception {
        for (Map.Entry<String, Map<String, String>> named : plugins.entrySet()) {
            Plugin plugin = PluginManager.loadPlugin(named.getKey(), LaunchHost.class.getClassLoader());
            if (plugin instanceof LauncherPlugin) {
                plugin.setReporter(reporter);
                PluginManager.configurePlugin(plugin, named.getValue());
                if (((LauncherPlugin) plugin).isAvailable()) {
                    return (LauncherPlugin) plugin;
                }
            }
        }
        return new FelixLauncher();
    }
}
