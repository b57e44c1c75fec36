package dev.sheaf.differential;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The goals of maven-bundle-plugin that keep an OBR. features/obr.txt has the keys. */
final class Obrs implements Subject {
    private static final Pattern CRASH = Pattern.compile("Exception while updating|header cannot be an empty string");

    @Override
    public String name() {
        return "obr";
    }

    @Override
    public Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) throws IOException {
        if (!plugin.isFelix()) {
            throw new IllegalArgumentException("Only maven-bundle-plugin keeps an OBR");
        }
        Packaged module = new Packaged(configuration);
        Map<String, byte[]> files = Project.files(configuration, plugin, corpus);
        files.putAll(module.files(plugin.xml(), executions(configuration)));
        for (Map.Entry<String, byte[]> jar : jars(configuration).entrySet()) {
            files.put(module.jarPath(jar.getKey()), jar.getValue());
        }
        for (String value : configuration.values("with jar")) {
            String[] parts = value.split("\\s", 2);
            files.put(
                    parts[0], parts.length < 2 ? bundle(configuration) : jar(List.of(parts[1].split("\n")), List.of()));
        }
        for (String value : configuration.values("with existing")) {
            String[] parts = value.split("\\s", 2);
            String records = String.join("\n", configuration.values("with record"));
            files.put(parts[0], Tree.bytes(parts[1].replace("@records@", records)));
        }
        return files;
    }

    /** The project's jars, as maven-install-plugin leaves them. */
    @Override
    public Map<String, byte[]> artifacts(Configuration configuration, Corpus corpus) throws IOException {
        Packaged module = new Packaged(configuration);
        Map<String, byte[]> files = new TreeMap<>();
        jars(configuration)
                .forEach((classifier, jar) -> files.put(module.installed(module.version(), classifier), jar));
        return files;
    }

    /** The old plugin only logs most of its failures. */
    @Override
    public boolean isComparable(Outcome old) {
        return old.failure().isEmpty() && !CRASH.matcher(old.log()).find();
    }

    @Override
    public List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        if (sheaf.failure().isPresent()) {
            return Subject.super.compare(inputs, old, sheaf);
        }
        Map<String, byte[]> written = sheaf.over(inputs);
        written.keySet().removeIf(path -> path.endsWith(".sheaf-lock"));
        return Packaged.compare(old.over(inputs), written, ObrMeaning::isRepository, ObrMeaning::compare);
    }

    /** Every goal is given an OBR in the module, and index a folder there, so that none turns to a shared one. */
    private static String executions(Configuration configuration) {
        StringBuilder xml = new StringBuilder();
        for (String goal : configuration.values("with goal")) {
            String parameters = Pom.element("obrRepository", Packaged.last(configuration, "obr", "${basedir}/obr"))
                    + ("index".equals(goal) ? Pom.element("mavenRepository", "${basedir}/m2") : "")
                    + String.join("\n", configuration.values("with option " + goal));
            xml.append(Packaged.execution(goal, goal, parameters));
        }
        return xml.toString();
    }

    /** By classifier. */
    private static Map<String, byte[]> jars(Configuration configuration) throws IOException {
        Map<String, byte[]> jars = new TreeMap<>(Map.of("", bundle(configuration)));
        for (String value : configuration.values("with attached")) {
            List<String> lines = List.of(value.split("\n"));
            jars.put(lines.get(0), jar(lines.subList(1, lines.size()), List.of()));
        }
        return jars;
    }

    private static byte[] bundle(Configuration configuration) throws IOException {
        return jar(configuration.values("with header"), configuration.values("with entry"));
    }

    private static byte[] jar(List<String> headerLines, List<String> entryLines) throws IOException {
        Map<String, String> headers = new LinkedHashMap<>();
        for (String line : headerLines) {
            String[] pair = line.split(":", 2);
            headers.merge(pair[0], pair[1].strip(), (before, more) -> before + "," + more);
        }
        Map<String, byte[]> entries = new TreeMap<>();
        entryLines.stream().map(it -> it.split("\\s", 2)).forEach(it -> entries.put(it[0], Tree.bytes(it[1])));
        return Packaged.jar(headers, entries);
    }
}
