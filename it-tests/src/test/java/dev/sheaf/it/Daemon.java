package dev.sheaf.it;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;

/** Runs Maven twice in one JVM. In between a file changes, and keeps its size and time. */
final class Daemon {
    private Daemon() {}

    /** Takes the file, then Maven's arguments. */
    public static void main(String[] arguments) throws Exception {
        Path file = Path.of(arguments[0]);
        String[] options = Arrays.copyOfRange(arguments, 1, arguments.length);
        int first = build(options);
        FileTime time = Files.getLastModifiedTime(file);
        Files.writeString(file, Files.readString(file).replace("before", "latest"));
        Files.setLastModifiedTime(file, time);
        System.exit(first + build(options));
    }

    private static int build(String[] options) throws ReflectiveOperationException {
        Class<?> cli = Class.forName("org.apache.maven.cli.MavenCli");
        return (Integer) cli.getMethod("doMain", String[].class, String.class, PrintStream.class, PrintStream.class)
                .invoke(
                        cli.getConstructor().newInstance(),
                        options,
                        Path.of("").toAbsolutePath().toString(),
                        System.out,
                        System.err);
    }
}
