package dev.sheaf.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A whole {@code mvn package} of a reactor that compiles the sources of published projects, and has no tests. */
final class WholeBuild {
    private static final List<String> PUBLISHED = List.of(
            "org.slf4j:slf4j-api:2.0.17",
            "org.yaml:snakeyaml:2.7",
            "org.apache.commons:commons-lang3:3.18.0",
            "commons-io:commons-io:2.20.0",
            "commons-codec:commons-codec:1.19.0",
            Bundles.JACKSON);
    private static final String COMPILER = "<plugin>"
            + Project.coordinates("org.apache.maven.plugins:maven-compiler-plugin:3.13.0")
            + "<configuration><release>8</release><encoding>UTF-8</encoding></configuration></plugin>";

    private WholeBuild() {}

    static void fromSources() throws Exception {
        Benchmark.row("plugin in the POM", "mvn package, ms", "through the extension", "bundling before", "after");
        for (Tool tool : List.of(Tool.FELIX_5, Tool.FELIX)) {
            List<Callable<Cost>> sides = List.of(
                    () -> build(reactor(tool)), () -> build(reactor(tool).switched()));
            List<Cost> costs = Cost.inTurn(sides);
            Benchmark.row(
                    tool.coordinates(),
                    costs.get(0).process(),
                    costs.get(1).process(),
                    costs.get(0).goals(),
                    costs.get(1).goals());
        }
    }

    private static Cost build(Project root) throws IOException, InterruptedException {
        return Cost.of(root.file(""), "package").only("bundle");
    }

    private static Project reactor(Tool tool) throws IOException, InterruptedException {
        Project root = new Project("whole");
        List<String> names = new ArrayList<>();
        for (String published : PUBLISHED) {
            names.add(Bundles.name(published));
            Project module = new Project("whole/" + Bundles.name(published));
            try (ZipFile sources =
                    new ZipFile(Project.download(published + ":jar:sources").toFile())) {
                for (ZipEntry entry : Collections.list(sources.entries())) {
                    if (entry.getName().matches("(com|org)/.*\\.java")) {
                        module.write(
                                "src/main/java/" + entry.getName(),
                                sources.getInputStream(entry).readAllBytes());
                    }
                }
            }
            module.pom("<packaging>bundle</packaging><dependencies>" + Bundles.dependencies(published)
                    + "</dependencies><build><plugins>" + COMPILER + "<plugin>"
                    + Project.coordinates(tool.coordinates())
                    + "<extensions>true</extensions></plugin></plugins></build>");
        }
        return root.aggregate(names);
    }
}
