package dev.sheaf.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** A fresh copy of a sample, for a Maven, a JDK or options that the invoker does not have. */
final class Checkout {
    private final Path folder;
    private Path maven = Path.of(Sample.setting("maven"));
    private Path jdk = Path.of(System.getProperty("java.home"));

    /** It lies beside a copy of the samples' parent. */
    Checkout(String sample, Path parent) throws IOException {
        folder = parent.resolve(sample);
        copy(new Sample("parent").file(""), parent.resolve("parent"));
        copy(new Sample(sample).file(""), folder);
    }

    Checkout withMaven(String version) {
        maven = Path.of(Sample.setting("parts"), "apache-maven-" + version);
        return this;
    }

    Checkout withJdk(Path home) {
        jdk = home;
        return this;
    }

    Checkout withExtension() throws IOException {
        write(
                ".mvn/extensions.xml",
                "<extensions><extension><groupId>dev.sheaf</groupId><artifactId>sheaf-maven-extension</artifactId>"
                        + "<version>" + Sample.setting("version") + "</version></extension></extensions>");
        return this;
    }

    Path file(String path) {
        return folder.resolve(path);
    }

    void write(String path, String text) throws IOException {
        Files.createDirectories(file(path).getParent());
        Files.writeString(file(path), text);
    }

    /** What every run needs to find the plugin of this build. */
    static List<String> options() {
        return List.of(
                "--batch-mode",
                "--no-transfer-progress",
                "--settings=" + Path.of(Sample.setting("samples"), "interpolated-settings.xml"),
                "-Dmaven.repo.local=" + Sample.setting("repository"));
    }

    /** The log of a run that must succeed. */
    String mvn(String... arguments) throws IOException, InterruptedException {
        return Command.output(0, command(arguments));
    }

    ProcessBuilder command(String... arguments) {
        List<String> command = new ArrayList<>(options());
        command.add(
                0,
                maven.resolve(OS.WINDOWS.isCurrentOs() ? "bin/mvn.cmd" : "bin/mvn")
                        .toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("MAVEN_(HOME|PROJECTBASEDIR|CMD_LINE_ARGS)|M2_HOME"));
        builder.environment().put("JAVA_HOME", jdk.toString());
        return builder;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : (Iterable<Path>) files.filter(Files::isRegularFile)::iterator) {
                Path name = from.relativize(file);
                if (!name.toString().matches("(.*[/\\\\])?(target[/\\\\].*|build.log)")) {
                    Files.createDirectories(to.resolve(name).getParent());
                    Files.copy(file, to.resolve(name));
                }
            }
        }
    }
}
