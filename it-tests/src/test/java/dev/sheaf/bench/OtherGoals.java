package dev.sheaf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The goals that make no bundle, each beside the one that it replaces. */
final class OtherGoals {
    private static final String JACKSON = "com.fasterxml.jackson.core";

    private OtherGoals() {}

    static void all() throws Exception {
        Benchmark.row("goal", "replaced plugin, ms", "Sheaf", "times as fast");
        compare("generate, nothing stale", "biz.aQute.bnd:bnd-generate-maven-plugin:7.2.1", OtherGoals::generate);
        Project resolving = new Project("resolve");
        bundles(resolving, 500, 0);
        compare("resolve, 500 bundles", "biz.aQute.bnd:bnd-resolver-maven-plugin:7.3.0", it -> resolve(resolving, it));
        Project installing = new Project("obr");
        bundles(installing, 2000, 0);
        String index = "<mavenRepository>lib</mavenRepository><obrRepository>${basedir}/seed.xml</obrRepository>";
        installing
                .pom("", Project.plugin(Tool.SHEAF.coordinates(), "index", index))
                .run();
        compare("install, an OBR of 2,000", Tool.FELIX.coordinates(), it -> install(installing, it));
        String felix = "<comparisonGroupId>" + JACKSON + "</comparisonGroupId><failOnError>false</failOnError>"
                + "<comparisonArtifactId>jackson-databind</comparisonArtifactId>"
                + "<comparisonVersion>2.21.0</comparisonVersion>";
        compare("Felix's baseline, jackson-databind", Tool.FELIX.coordinates(), it -> baseline(it, felix));
        String bnd = "<baseCoordinates>" + JACKSON + ":jackson-databind:2.21.0</baseCoordinates>"
                + "<continueOnError>true</continueOnError>";
        compare("bnd's baseline, the same", "biz.aQute.bnd:bnd-baseline-maven-plugin:7.3.0", it -> baseline(it, bnd));
    }

    private static Cost generate(String plugin) throws IOException, InterruptedException {
        Project project = new Project("generate");
        project.write("model/a.txt", "a");
        String step = "<steps><step><trigger>model/*.txt</trigger><output>target/made</output>"
                + "<systemCommand>cp model/a.txt target/made</systemCommand></step></steps>";
        project.pom("", Project.plugin(plugin, "generate", step)).run();
        return project.run();
    }

    /** Each exports three packages, and imports from the one before it and from five at random. */
    static void bundles(Project project, int count, int classes) throws IOException {
        Random random = new Random(1);
        for (int at = 0; at < count; at++) {
            Set<String> used = new TreeSet<>(Set.of("org.osgi.framework"));
            for (int link = 0; at > 0 && link < 6; link++) {
                used.add("b" + (link == 0 ? at - 1 : random.nextInt(at)) + ".api");
            }
            String exports = String.format(
                    "b%1$d.api;b%1$d.spi;b%1$d.util;version=1;uses:=%2$s",
                    at, used.iterator().next());
            String imports =
                    used.stream().map(name -> name + ";version=\"[1,2)\"").collect(Collectors.joining(","));
            Map<String, byte[]> entries = new TreeMap<>();
            for (int number = 0; number < classes; number++) {
                String name = "b" + at + "/api/C" + number;
                entries.put(name + ".class", SyntheticClass.of(name, List.of(), false));
            }
            project.library(
                    "b" + at,
                    "Bundle-Version: 1\nExport-Package: " + exports + "\nImport-Package: " + imports,
                    entries);
        }
    }

    private static Cost resolve(Project project, String plugin) throws IOException, InterruptedException {
        project.write(
                "app.bndrun",
                "-runfw: org.apache.felix.framework\n-runee: JavaSE-17\n-runrequires: bnd.identity;id=b499\n");
        String framework = Project.dependency("org.apache.felix:org.apache.felix.framework:7.0.5", "");
        String offer = "<bundles><include>lib/*.jar</include></bundles><failOnChanges>false</failOnChanges>";
        return project.pom("<packaging>pom</packaging><dependencies>" + framework + "</dependencies><build><plugins>"
                        + Project.plugin(plugin, "resolve", offer) + "</plugins></build>")
                .run();
    }

    private static Cost install(Project project, String plugin) throws IOException, InterruptedException {
        project.write("repository.xml", Files.readAllBytes(project.file("seed.xml")));
        String bundle = "<obrRepository>${basedir}/repository.xml</obrRepository><packaging>jar</packaging><file>"
                + Project.download(JACKSON + ":jackson-databind:2.23.0") + "</file>"
                + "<groupId>bench</groupId><artifactId>new</artifactId><version>1</version>";
        return project.pom("", Project.plugin(plugin, "install-file", bundle)).run();
    }

    private static Cost baseline(String plugin, String configuration) throws IOException, InterruptedException {
        Project project = new Project("baseline");
        String packing = project.repack(JACKSON + ":jackson-databind:2.23.0");
        return project.pom("", packing + Project.plugin(plugin, "baseline", configuration))
                .run()
                .last();
    }

    static void compare(String name, String replaced, Trial trial) throws Exception {
        List<Cost> costs = Cost.inTurn(List.of(() -> trial.run(replaced), () -> trial.run(Tool.SHEAF.coordinates())));
        Benchmark.row(
                name,
                costs.get(0).goals(),
                costs.get(1).goals(),
                costs.get(0).goals() / costs.get(1).goals());
    }

    /** Lays out a project for a plugin, and runs it. */
    interface Trial {
        Cost run(String plugin) throws Exception;
    }
}
