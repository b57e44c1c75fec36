package dev.sheaf.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Sheaf alone, at a usual size and at ten times that. */
final class Scale {
    private Scale() {}

    static void all() throws Exception {
        Benchmark.row("input", "goals, ms", "process, ms", "peak, MB", "open files");
        for (int times : new int[] {1, 10}) {
            measure(
                    3000 * times + " classes",
                    new Project("scale").classes(classes(3000 * times)).pom("", Tool.SHEAF.plugin("")));
            measure(50 * times + " dependencies", dependencies(50 * times));
            measure(100 * times + " MB embedded", embedded(10 * times));
            measure(30 * times + " modules, -T2", modules(30 * times), "-T2");
        }
    }

    private static void measure(String input, Project project, String... options) throws Exception {
        Cost cost = Cost.inTurn(List.of(() -> project.run(options))).get(0);
        // The headings of parallel goals are interleaved.
        Benchmark.row(
                input, options.length == 0 ? cost.goals() : "", cost.process(), cost.megabytes(), cost.openFiles());
    }

    /** Copies of jOOQ's, in packages of other names. */
    private static Map<String, byte[]> classes(int count) throws IOException, InterruptedException {
        Map<String, byte[]> published = Project.classesOf(Bundles.JOOQ);
        published.keySet().removeIf(name -> !name.matches("org/jooq/.*\\.class"));
        List<String> names = new ArrayList<>(published.keySet());
        Map<String, byte[]> classes = new TreeMap<>();
        for (int at = 0; at < count; at++) {
            String name = names.get(at % names.size());
            String folder = String.format("org/j%03d", at / names.size());
            String text = new String(published.get(name), StandardCharsets.ISO_8859_1).replace("org/jooq", folder);
            classes.put(name.replace("org/jooq", folder), text.getBytes(StandardCharsets.ISO_8859_1));
        }
        return classes;
    }

    private static Project dependencies(int count) throws IOException, InterruptedException {
        Project project = new Project("scale").classes(classes(100));
        StringBuilder dependencies = new StringBuilder();
        for (int at = 0; at < count; at++) {
            Map<String, byte[]> entries = new TreeMap<>();
            for (int entry = 0; entry < 300; entry++) {
                entries.put("lib" + at + "/C" + entry + ".class", new byte[0]);
            }
            dependencies.append(project.library("lib" + at, "Export-Package: lib" + at + ";version=1", entries));
        }
        return project.pom(dependencies.toString(), Tool.SHEAF.plugin(""));
    }

    /** Jars of 10 MB that cannot be compressed. */
    private static Project embedded(int jars) throws IOException, InterruptedException {
        Project project = new Project("scale").classes(classes(100));
        StringBuilder dependencies = new StringBuilder();
        byte[] noise = new byte[10 << 20];
        for (int at = 0; at < jars; at++) {
            new Random(at).nextBytes(noise);
            dependencies.append(project.library("lib" + at, "Bundle-Version: 1", Map.of("lib" + at + "/noise", noise)));
        }
        return project.pom(
                dependencies.toString(),
                Tool.SHEAF.plugin("<instructions><Embed-Dependency>*</Embed-Dependency></instructions>"));
    }

    private static Project modules(int count) throws IOException, InterruptedException {
        Project root = new Project("scale");
        Map<String, byte[]> classes = classes(100);
        List<String> names = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            names.add("module" + at);
            new Project("scale/module" + at).classes(classes).pom("", Tool.SHEAF.plugin(""));
        }
        return root.aggregate(names);
    }
}
