package dev.sheaf.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A Maven project in the benchmark's folder. */
final class Project {
    private static final Path ROOT = Path.of(System.getProperty("benchmark.folder"));

    private final Path folder;

    /** It starts empty. */
    Project(String path) throws IOException {
        folder = ROOT.resolve(path);
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        Files.createDirectories(folder);
    }

    /** The jar of a published artifact. Its coordinates may end in a type and a classifier. */
    static Path download(String coordinates) throws IOException, InterruptedException {
        String[] parts = coordinates.split(":");
        Path jar =
                ROOT.resolve("jars/" + parts[1] + "-" + parts[2] + (parts.length > 4 ? "-" + parts[4] : "") + ".jar");
        if (!Files.exists(jar)) {
            Cost.of(
                    Files.createDirectories(jar.getParent()),
                    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
                    "-Dartifact=" + coordinates,
                    "-DoutputDirectory=" + jar.getParent());
        }
        return jar;
    }

    /** The entries of a published jar, without those that its bundling added. */
    static Map<String, byte[]> classesOf(String coordinates) throws IOException, InterruptedException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipFile zip = new ZipFile(download(coordinates).toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.getName().matches(".*/|.*MANIFEST.MF|META-INF/(maven|versions)/.*")) {
                    entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                }
            }
        }
        return entries;
    }

    static String plugin(String coordinates, String goal, String configuration) {
        return "<plugin>" + coordinates(coordinates) + "<executions><execution><phase>validate</phase><goals><goal>"
                + goal + "</goal></goals><configuration>" + configuration
                + "</configuration></execution></executions></plugin>";
    }

    static String dependency(String coordinates, String more) {
        return "<dependency>" + coordinates(coordinates) + more + "</dependency>";
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    void write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.write(file(name), bytes);
    }

    void write(String name, String text) throws IOException {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Project classes(Map<String, byte[]> entries) throws IOException {
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
            write("target/classes/" + entry.getKey(), entry.getValue());
        }
        return this;
    }

    /** Returns the element with which maven-jar-plugin packs a release again, so that the project has an artifact. */
    String repack(String release) throws IOException, InterruptedException {
        classes(classesOf(release));
        try (ZipFile jar = new ZipFile(download(release).toFile())) {
            write(
                    "MANIFEST.MF",
                    jar.getInputStream(jar.getEntry("META-INF/MANIFEST.MF")).readAllBytes());
        }
        return Tool.PLAIN_JAR.plugin("<archive><manifestFile>MANIFEST.MF</manifestFile></archive>");
    }

    /** Writes a jar, and returns the element that makes it a dependency. */
    String library(String name, String headers, Map<String, byte[]> entries) throws IOException {
        Path jar = Files.createDirectories(file("lib")).resolve(name + ".jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
            zip.write(("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: " + name + "\n" + headers
                            + "\n")
                    .getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return dependency("bench.lib:" + name + ":1", "<scope>system</scope><systemPath>" + jar + "</systemPath>");
    }

    Project pom(String dependencies, String plugins) throws IOException {
        return pom(
                "<dependencies>" + dependencies + "</dependencies><build><plugins>" + plugins + "</plugins></build>");
    }

    Project pom(String body) throws IOException {
        write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion>" + coordinates("bench:" + folder.getFileName() + ":1")
                        + body + "</project>");
        return this;
    }

    Project aggregate(List<String> modules) throws IOException {
        return aggregate(modules, "");
    }

    Project aggregate(List<String> modules, String more) throws IOException {
        String names =
                modules.stream().map(name -> "<module>" + name + "</module>").collect(Collectors.joining());
        return pom("<packaging>pom</packaging><modules>" + names + "</modules>" + more);
    }

    /** With Sheaf's Maven extension. */
    Project switched() throws IOException {
        String extension = coordinates("dev.sheaf:sheaf-maven-extension:" + System.getProperty("sheaf.version"));
        write(".mvn/extensions.xml", "<extensions><extension>" + extension + "</extension></extensions>");
        return this;
    }

    Cost run(String... options) throws IOException, InterruptedException {
        return Cost.of(
                folder, Stream.concat(Stream.of(options), Stream.of("validate")).toArray(String[]::new));
    }

    static String coordinates(String text) {
        return String.format(
                "<groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>", (Object[]) text.split(":"));
    }
}
