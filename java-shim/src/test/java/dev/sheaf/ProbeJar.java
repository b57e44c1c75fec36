package dev.sheaf;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The shim and the {@link Probe} in one jar. Each run has a JVM of its own, since a library stays loaded. */
final class ProbeJar {
    private final Path jar;

    ProbeJar(Path jar) throws IOException, URISyntaxException {
        this.jar = jar;
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Class<?> member : Arrays.asList(Engine.class, Probe.class)) {
                Path root = Paths.get(member.getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                for (Path file : filesUnder(root)) {
                    out.putNextEntry(
                            new ZipEntry(root.relativize(file).toString().replace(File.separatorChar, '/')));
                    Files.copy(file, out);
                }
            }
        }
    }

    /** The lines that the probe prints. Each property is a name, an equals sign and a value. */
    List<String> run(String cacheHome, int loaders, List<String> properties) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
        properties.forEach(property -> command.add("-D" + property));
        command.addAll(Arrays.asList("-cp", jar.toString(), Probe.class.getName(), Integer.toString(loaders)));
        // A recent JVM warns of native access on the error stream.
        Path errors = jar.resolveSibling("errors.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(jar.getParent().toFile());
        builder.environment().put("XDG_CACHE_HOME", cacheHome);
        Process process = builder.redirectError(errors.toFile()).start();
        try (BufferedReader out =
                new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            List<String> lines = out.lines().collect(toList());
            assertEquals(0, process.waitFor(), lines + "\n" + Files.readAllLines(errors));
            return lines;
        }
    }

    static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().collect(toList());
        }
    }
}
