package dev.sheaf.plugin;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/**
 * Runs the framework in a JVM of its own, which shares this one's terminal and ends with it. It uses only OSGi's launch
 * API, so it starts Equinox as well as Felix.
 */
public class FelixLauncher implements LauncherPlugin {
    /** Longer than the framework's JVM itself waits for its bundles to stop. */
    private static final int STOP_SECONDS = 35;

    /** Needs no configuration. */
    public FelixLauncher() {
        super();
    }

    @Override
    public String getType() {
        return "felix";
    }

    @Override
    public int launch(ProjectLauncher launcher) throws Exception {
        // A file, because a command line has a limit and others can read it.
        Path plan = Files.createTempFile("sheaf-launch", ".properties");
        try {
            write(launcher, plan);
            ProcessBuilder jvm = new ProcessBuilder(command(launcher, plan)).inheritIO();
            jvm.environment().putAll(launcher.getRunEnv());
            return await(jvm.directory(launcher.getProject().getBase()).start());
        } finally {
            Files.deleteIfExists(plan);
        }
    }

    private static void write(ProjectLauncher launcher, Path plan) throws IOException {
        Properties all = new Properties();
        int number = 0;
        for (String bundle : launcher.getRunBundles()) {
            all.setProperty("bundle." + number, bundle);
            all.setProperty(
                    "bundle." + number + ".level",
                    String.valueOf(launcher.getStartLevels().getOrDefault(bundle, 1)));
            number++;
        }
        for (Map.Entry<String, String> property : launcher.getRunProperties().entrySet()) {
            all.setProperty("property." + property.getKey(), property.getValue());
        }
        try (OutputStream out = Files.newOutputStream(plan)) {
            all.store(out, null);
        }
    }

    private static List<String> command(ProjectLauncher launcher, Path plan) throws URISyntaxException {
        List<String> classPath = new ArrayList<>(launcher.getRunpath());
        classPath.add(launcher.getRunFramework());
        classPath.add(new File(FelixLauncher.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .getPath());
        List<String> command = new ArrayList<>();
        command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
        command.addAll(launcher.getRunJVMArgs());
        command.add("-cp");
        command.add(String.join(File.pathSeparator, classPath));
        // By name, since this JVM lacks the OSGi API that the class needs.
        command.add("dev.sheaf.launcher.FrameworkMain");
        command.add(plan.toString());
        command.addAll(launcher.getRunProgramArgs());
        return command;
    }

    private static int await(final Process process) throws InterruptedException {
        Thread hook = new Thread("sheaf-stop") {
            @Override
            public void run() {
                end(process);
            }
        };
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return process.waitFor();
        } finally {
            end(process);
            forget(hook);
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // This JVM is ending, and the hook runs.
        }
    }

    private static void end(Process process) {
        process.destroy();
        try {
            process.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
    }
}
