package dev.sheaf.differential;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.jar.Manifest;

/** A module whose jar is already built, for the goals that follow the phase package. */
final class Packaged {
    /** No repository of the user's has this group, so the generator's own holds it. */
    private static final String GROUP = "differential.shops";

    /** Maven asks no server for the versions of an artifact that only the generator has. */
    private static final String OFFLINE = "<repositories><repository><id>central</id><url>file:none</url>"
            + "<releases><enabled>false</enabled></releases><snapshots><enabled>false</enabled></snapshots>"
            + "</repository></repositories>\n";

    /** What the jars are said to be made of. Files are written in the order of their paths, so it is older. */
    private static final String CONTENT = "content";

    private final Configuration configuration;

    Packaged(Configuration configuration) {
        this.configuration = configuration;
    }

    String version() {
        return configuration.setting("version", "1.2.3");
    }

    String jarPath(String classifier) {
        return "target/" + fileName(version(), classifier);
    }

    /** The artifact's folder in a Maven repository. */
    String folder() {
        return GROUP.replace('.', '/') + "/" + artifactId() + "/";
    }

    /** The path of a version's file in a Maven repository. */
    String installed(String version, String classifier) {
        return folder() + version + "/" + fileName(version, classifier);
    }

    /** All but the jars. The plugin is given by the elements that name it. */
    Map<String, byte[]> files(String plugin, String executions) {
        return new TreeMap<>(Map.of("pom.xml", pom(plugin, executions), CONTENT + "/stamp", new byte[0]));
    }

    private byte[] pom(String plugin, String executions) {
        String own = plugin + "<extensions>true</extensions>" + Pom.element("executions", executions);
        return Tree.bytes(Pom.project(
                GROUP + ":" + artifactId() + ":" + version(),
                Pom.element("packaging", configuration.setting("packaging", "jar"))
                        + OFFLINE
                        + String.join("\n", configuration.values("project"))
                        + Pom.element("properties", String.join("\n", configuration.values("property")))
                        + Pom.element(
                                "build",
                                Pom.PINNED + Pom.element("plugins", jarPlugin() + Pom.element("plugin", own)))));
    }

    /** The goal runs in the first phase, so that no other plugin runs. */
    static String execution(String id, String goal, String parameters) {
        return Pom.element(
                "execution",
                Pom.element("id", id) + "<phase>validate</phase>" + Pom.element("goals", Pom.element("goal", goal))
                        + Pom.element("configuration", parameters));
    }

    static byte[] jar(Map<String, String> headers, Map<String, byte[]> entries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        headers.forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        Map<String, byte[]> all = new LinkedHashMap<>(Map.of("META-INF/MANIFEST.MF", bytes.toByteArray()));
        all.putAll(entries);
        return Tree.zip(all);
    }

    /** How the files of two builds differ, with a comparison of its own for the goal's results. */
    static List<Difference> compare(
            Map<String, byte[]> old,
            Map<String, byte[]> sheaf,
            Predicate<byte[]> isResult,
            BiFunction<byte[], byte[], List<Difference>> comparison) {
        List<Difference> found = new ArrayList<>();
        for (String path : List.copyOf(old.keySet())) {
            if (sheaf.containsKey(path) && isResult.test(old.get(path))) {
                found.addAll(comparison.apply(old.remove(path), sheaf.remove(path)));
            }
        }
        found.addAll(Comparison.of(old, sheaf));
        return found;
    }

    /** The text of the last statement {@code with KEY TEXT}. */
    static String last(Configuration configuration, String key, String otherwise) {
        List<String> values = configuration.values("with " + key);
        return values.isEmpty() ? otherwise : values.get(values.size() - 1);
    }

    /** This plugin finds the jars up to date, and makes them the project's artifacts. */
    private String jarPlugin() {
        String untouched = Pom.element("classesDirectory", CONTENT)
                + "<archive><addMavenDescriptor>false</addMavenDescriptor></archive>";
        StringBuilder executions = new StringBuilder(execution("main", "jar", untouched));
        for (String attached : configuration.values("with attached")) {
            String classifier = attached.split("\n")[0];
            executions.append(execution(classifier, "jar", untouched + Pom.element("classifier", classifier)));
        }
        String named = Pom.coordinates("org.apache.maven.plugins:maven-jar-plugin:3.4.2");
        return Pom.element("plugin", named + Pom.element("executions", executions.toString()));
    }

    private String fileName(String version, String classifier) {
        return artifactId() + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + ".jar";
    }

    private String artifactId() {
        return "shop-" + configuration.id();
    }
}
