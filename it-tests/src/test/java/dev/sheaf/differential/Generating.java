package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The goals of bnd-generate-maven-plugin. The head of {@code features/generate.txt} lists its statements. */
final class Generating implements Subject {
    /** The elements of a step in a POM, by the attributes of {@code -generate} that they are. */
    private static final Map<String, String> ELEMENTS = Map.of(
            "inputs", "trigger",
            "output", "output",
            "system", "systemCommand",
            "generate", "generateCommand",
            "clear", "clear");

    @Override
    public String name() {
        return "generate";
    }

    @Override
    public Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) {
        List<String> statements = new ArrayList<>();
        StringBuilder inPom = new StringBuilder();
        for (Map<String, String> step : steps(configuration)) {
            String key = step.remove("under");
            if (key == null) {
                inPom.append(element(step));
            } else {
                statements.add("instruction " + key + ": " + clause(step));
            }
        }
        if (inPom.length() > 0) {
            statements.add("parameter " + Pom.element("steps", inPom.toString()));
        }
        String plugins = configuration.values("with plugin").stream()
                .map(Pom::dependency)
                .distinct()
                .collect(Collectors.joining());
        if (!plugins.isEmpty()) {
            statements.add("parameter " + Pom.element("externalPlugins", plugins));
        }
        return SiblingProject.files("bnd-generate-maven-plugin", configuration, statements, plugin, corpus);
    }

    @Override
    public boolean isComparable(Outcome old) {
        return Failures.isAnswer(old);
    }

    /** After a failure, which steps have run depends on their order, and bnd has that of a hash table. */
    @Override
    public List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        if (old.failure().isPresent() || sheaf.failure().isPresent()) {
            return Failures.compare(old, sheaf);
        }
        return Comparison.of(withoutState(old.over(inputs)), withoutState(sheaf.over(inputs)));
    }

    /** An outcome leaves out each side's own files only if the build folder is {@code target}. */
    private static Map<String, byte[]> withoutState(Map<String, byte[]> files) {
        files.keySet().removeIf(path -> path.matches("out/(sheaf|tmp)/.*"));
        return files;
    }

    /** Each step's attributes. Of several values for one, the last counts. */
    private static List<Map<String, String>> steps(Configuration configuration) {
        Map<String, Map<String, String>> steps = new LinkedHashMap<>();
        for (String statement : configuration.values("with step")) {
            String[] words = statement.split(" ", 3);
            steps.computeIfAbsent(words[0], it -> new LinkedHashMap<>()).put(words[1], words[2]);
        }
        return new ArrayList<>(steps.values());
    }

    private static String element(Map<String, String> step) {
        StringBuilder elements = new StringBuilder();
        StringBuilder properties = new StringBuilder();
        step.forEach((key, value) -> (ELEMENTS.containsKey(key) ? elements : properties)
                .append(Pom.element(ELEMENTS.getOrDefault(key, key), "<![CDATA[" + value + "]]>")));
        return Pom.element(
                "step", elements + (properties.length() > 0 ? Pom.element("properties", "" + properties) : ""));
    }

    private static String clause(Map<String, String> step) {
        String inputs = step.getOrDefault("inputs", "");
        return (inputs.contains(",") ? quoted(inputs) : inputs)
                + step.entrySet().stream()
                        .filter(it -> !"inputs".equals(it.getKey()))
                        .map(it -> ";" + it.getKey() + "=" + quoted(it.getValue()))
                        .collect(Collectors.joining());
    }

    private static String quoted(String value) {
        return value.contains("\"") ? "'" + value + "'" : '"' + value + '"';
    }
}
