package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs Maven on a local repository of the generator's, so that the corpus's libraries stay out of the user's. */
final class Maven {
    /** These JVMs end before the optimising compiler or a concurrent collector pays off. */
    private static final String JVM_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms512m";

    private static final int SILENT_MINUTES = 3;

    private final Options options;

    /** Everything but the libraries is a link into the user's repository. */
    Maven(Options options) throws IOException {
        this.options = options;
        Files.createDirectories(repository());
        try (Stream<Path> groups = Files.list(options.repository())) {
            for (Path group : (Iterable<Path>) groups.filter(Files::isDirectory)::iterator) {
                Path link = repository().resolve(group.getFileName().toString());
                if (Files.isSymbolicLink(link) && !Files.readSymbolicLink(link).equals(group)) {
                    Files.delete(link);
                }
                if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)
                        && !Pom.LIBRARIES.startsWith(link.getFileName() + ".")) {
                    Files.createSymbolicLink(link, group);
                }
            }
        }
    }

    Path repository() {
        return options.work().resolve("repository");
    }

    /** Returns the log, which stays in the folder as {@code maven.log}. A Maven that hangs is killed. */
    String run(Path folder, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(options.maven(), "--batch-mode", "--no-transfer-progress"));
        command.addAll(List.of("-Dstyle.color=never", "-Dmaven.repo.local=" + repository()));
        options.settings().ifPresent(file -> command.add("--settings=" + file));
        // A second JDK may lack the certificate of a mirror that this one trusts.
        Path certificates = Path.of(System.getProperty("java.home"), "lib", "security", "cacerts");
        command.add("-Djavax.net.ssl.trustStore=" + System.getProperty("javax.net.ssl.trustStore", "" + certificates));
        command.addAll(arguments);
        // Maven would otherwise take the .mvn of a folder above.
        Files.createDirectories(folder.resolve(".mvn"));
        Path log = folder.resolve("maven.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("MAVEN_(HOME|PROJECTBASEDIR|CMD_LINE_ARGS)|M2_HOME"));
        builder.environment().put("JAVA_HOME", options.jdk().toString());
        builder.environment().merge("MAVEN_OPTS", JVM_OPTIONS, (theirs, own) -> own + " " + theirs);
        builder.environment().put("LC_ALL", "C.UTF-8");
        await(builder.start(), log);
        return Tree.text(Files.readAllBytes(log));
    }

    private static void await(Process process, Path log) throws IOException, InterruptedException {
        Thread killer = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(killer);
        try {
            long size = -1;
            while (!process.waitFor(SILENT_MINUTES, TimeUnit.MINUTES) && Files.size(log) > size) {
                size = Files.size(log);
            }
        } finally {
            process.destroyForcibly().waitFor();
            Runtime.getRuntime().removeShutdownHook(killer);
        }
    }
}
