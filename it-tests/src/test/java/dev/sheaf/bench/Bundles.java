package dev.sheaf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Bundling the classes of published projects, against their own dependencies, with each plugin's defaults. */
final class Bundles {
    static final String JOOQ = "org.jooq:jooq:3.19.40";
    static final String JACKSON = "com.fasterxml.jackson.core:jackson-databind:2.23.0";
    static final String GUAVA = "com.google.guava:guava:33.8.0-jre";
    static final List<String> PUBLISHED = List.of(
            "org.slf4j:slf4j-api:2.0.20",
            "com.zaxxer:HikariCP:7.1.0",
            "org.yaml:snakeyaml:2.7",
            "org.apache.commons:commons-lang3:3.22.0",
            JACKSON,
            GUAVA,
            JOOQ);

    private static final int WARM_BUILDS = 12;

    private Bundles() {}

    static void cold() throws Exception {
        Benchmark.row("project", "entries", "Felix 6.2.0, ms", "5.1.9", "Sheaf", "bnd 7.4.0", "Sheaf", "plain jar");
        double[] logs = new double[Tool.values().length];
        for (String published : PUBLISHED) {
            List<Callable<Cost>> sides = new ArrayList<>();
            for (Tool tool : Tool.values()) {
                sides.add(() -> project("cold", published, tool).run());
            }
            List<Double> ms = Cost.inTurn(sides).stream().map(Cost::goals).collect(Collectors.toList());
            Stream<Object> start =
                    Stream.of(name(published), Project.classesOf(published).size());
            Benchmark.row(Stream.concat(start, ms.stream()).toArray());
            Arrays.setAll(logs, at -> logs[at] + Math.log(ms.get(at)) / PUBLISHED.size());
        }
        Benchmark.row(Stream.concat(
                        Stream.of("geometric mean", ""), Arrays.stream(logs).mapToObj(Math::exp))
                .toArray());
    }

    static void reactor() throws Exception {
        List<Callable<Cost>> sides = new ArrayList<>();
        for (Tool tool : List.of(Tool.FELIX, Tool.FELIX_5, Tool.SHEAF, Tool.BND, Tool.SHEAF_AS_BND)) {
            sides.add(() -> {
                Project root = new Project("reactor");
                for (String published : PUBLISHED) {
                    project("reactor/" + name(published), published, tool);
                }
                return root.aggregate(PUBLISHED.stream().map(Bundles::name).collect(Collectors.toList()))
                        .run();
            });
        }
        List<Cost> costs = Cost.inTurn(sides);
        Benchmark.row("", "Felix 6.2.0", "5.1.9", "Sheaf", "bnd 7.4.0", "Sheaf");
        Benchmark.row(Stream.concat(Stream.of("goals, ms"), costs.stream().map(Cost::goals))
                .toArray());
        Benchmark.row(Stream.concat(Stream.of("peak, MB"), costs.stream().map(Cost::megabytes))
                .toArray());
    }

    static void warm() throws Exception {
        Benchmark.row("project", "maven-bundle-plugin, ms", "Sheaf", "times as fast");
        for (String published : List.of(JACKSON, GUAVA)) {
            List<Cost> costs =
                    Cost.inTurn(List.of(() -> rebuilds(published, Tool.FELIX), () -> rebuilds(published, Tool.SHEAF)));
            Benchmark.row(
                    name(published),
                    costs.get(0).goals(),
                    costs.get(1).goals(),
                    costs.get(0).goals() / costs.get(1).goals());
        }
    }

    static void unchanged() throws Exception {
        Benchmark.row("plugin", "files that a second build touches");
        for (Tool tool : Tool.values()) {
            Project project = project("unchanged", JACKSON, tool);
            project.run();
            Map<Path, FileTime> before = times(project.file("target"));
            project.run();
            Map<Path, FileTime> touched = times(project.file("target"));
            touched.entrySet().removeAll(before.entrySet());
            Benchmark.row(tool, touched.keySet());
        }
    }

    /** Each module changes one class of the same output folder, and builds the same jar. */
    private static Cost rebuilds(String published, Tool tool) throws IOException, InterruptedException {
        Map<String, byte[]> classes = Project.classesOf(published);
        String changed = classes.keySet().stream()
                .filter(name -> name.endsWith("Builder.class"))
                .findFirst()
                .get();
        Project root = new Project("warm").classes(classes);
        List<String> modules = new ArrayList<>();
        for (int build = 0; build < WARM_BUILDS; build++) {
            modules.add("build" + build);
            Project module = new Project("warm/build" + build);
            byte[] bytes = classes.get(changed).clone();
            // The minor version.
            bytes[5] = (byte) (build % 2);
            module.write("src/main/resources/" + changed, bytes);
            String copy = Project.plugin(
                    "org.apache.maven.plugins:maven-resources-plugin:3.3.1",
                    "resources",
                    "<overwrite>true</overwrite>");
            module.pom("<dependencies>" + dependencies(published) + "</dependencies><build><finalName>warm</finalName>"
                    + "<directory>../target</directory><plugins>" + copy + tool.plugin("") + "</plugins></build>");
        }
        return root.aggregate(modules).run().warm();
    }

    private static Project project(String path, String published, Tool tool) throws IOException, InterruptedException {
        return new Project(path).classes(Project.classesOf(published)).pom(dependencies(published), tool.plugin(""));
    }

    /** Its POM brings its dependencies, and not its jar. */
    static String dependencies(String published) {
        return Project.dependency(published, "<type>pom</type>");
    }

    static String name(String published) {
        return published.split(":")[1];
    }

    private static Map<Path, FileTime> times(Path folder) throws IOException {
        Map<Path, FileTime> times = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : (Iterable<Path>) files.filter(Files::isRegularFile)::iterator) {
                times.put(folder.relativize(file), Files.getLastModifiedTime(file));
            }
        }
        return times;
    }
}
