package dev.sheaf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Indexing and exporting, beside bnd's plugins. */
final class Applications {
    private static final String INDEXER = "biz.aQute.bnd:bnd-indexer-maven-plugin:7.2.1";
    private static final String EXPORTER = "biz.aQute.bnd:bnd-export-maven-plugin:7.2.1";
    private static final int CLASSES = 50;

    private Applications() {}

    static void all() throws Exception {
        Benchmark.row("goal", "bnd's plugin, ms", "Sheaf", "times as fast");
        Project indexed = new Project("index");
        OtherGoals.bundles(indexed, 500, CLASSES);
        OtherGoals.compare("local-index, 500 bundles", INDEXER, plugin -> index(indexed, plugin));
        Project exported = new Project("export");
        OtherGoals.bundles(exported, 100, CLASSES);
        String names = IntStream.range(0, 100).mapToObj(at -> "b" + at).collect(Collectors.joining(","));
        exported.write("app.bndrun", "-runfw: org.apache.felix.framework\n-runee: JavaSE-17\n-runbundles: " + names);
        OtherGoals.compare("export, 100 bundles", EXPORTER, plugin -> export(exported, plugin));
    }

    private static Cost index(Project project, String plugin) throws IOException, InterruptedException {
        return project.pom("", Project.plugin(plugin, "local-index", "<inputDir>lib</inputDir>"))
                .run();
    }

    private static Cost export(Project project, String plugin) throws IOException, InterruptedException {
        Files.deleteIfExists(project.file("target/app.jar"));
        String goal = EXPORTER.equals(plugin) ? "export" : "bnd-export";
        String framework = Project.dependency("org.apache.felix:org.apache.felix.framework:7.0.5", "");
        return project.pom(framework, Project.plugin(plugin, goal, "<bundles><include>lib/*.jar</include></bundles>"))
                .run();
    }
}
