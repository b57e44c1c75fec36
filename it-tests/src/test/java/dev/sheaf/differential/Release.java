package dev.sheaf.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One of the two releases that a configuration of {@link Baselines} describes. features/baseline.txt has the keys. */
final class Release {
    private static final int MAJOR_VERSION_OFFSET = 7;

    private final Configuration configuration;
    private final boolean isNewer;
    private final Map<String, byte[]> entries = new TreeMap<>();
    private final Map<String, String> sources;

    Release(Configuration configuration, boolean isNewer, Javac javac) throws IOException {
        this.configuration = configuration;
        this.isNewer = isNewer;
        sources = pairs("type");
        Map<String, String> all = pairs("foreign");
        List<String> foreign = new ArrayList<>(all.keySet());
        all.putAll(sources);
        Map<String, String> places = pairs("place");
        Map<String, Map<String, byte[]>> embedded = new TreeMap<>();
        javac.classes(all).forEach((name, bytes) -> {
            if (!foreign.contains(name.replaceFirst("\\$.*", ""))) {
                values("release").forEach(it -> bytes[MAJOR_VERSION_OFFSET] = (byte) (44 + Integer.parseInt(it)));
                String path = name.replace('.', '/') + ".class";
                String place = places.getOrDefault(name.replaceFirst("\\.?[^.]*$", ""), "");
                if (place.endsWith(".jar")) {
                    embedded.computeIfAbsent(place, it -> new TreeMap<>()).put(path, bytes);
                } else {
                    entries.put(place + path, bytes);
                }
            }
        });
        for (Map.Entry<String, Map<String, byte[]>> jar : embedded.entrySet()) {
            entries.put(jar.getKey(), Tree.zip(jar.getValue()));
        }
        pairs("entry").forEach((path, text) -> entries.put(path, Tree.bytes(text)));
    }

    /** The types as they were compiled, for whoever reads an example. */
    String sources() {
        return sources.entrySet().stream()
                .map(it -> "// " + it.getKey() + "\n" + it.getValue() + "\n")
                .collect(Collectors.joining());
    }

    byte[] jar(Map<String, String> moreHeaders) throws IOException {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Bundle-ManifestVersion", "2");
        headers.put("Bundle-SymbolicName", "com.acme.shop");
        headers.put("Bundle-Version", isNewer ? "1.2.3" : "1.0.0");
        headers.put("Export-Package", exports());
        for (String header : values("header")) {
            String[] pair = header.split(":", 2);
            headers.put(pair[0], pair[1].strip());
        }
        headers.putAll(moreHeaders);
        headers.values().removeIf(String::isEmpty);
        return Packaged.jar(headers, entries);
    }

    /** Each package that has a type draws its own parameters. */
    private String exports() {
        List<String> clauses = new ArrayList<>();
        sources.keySet().stream()
                .filter(type -> type.contains("."))
                .map(type -> type.substring(0, type.lastIndexOf('.')))
                .distinct()
                .forEach(name -> {
                    List<String> written = new ArrayList<>(configuration.values("with export *"));
                    written.addAll(configuration.values("with export " + name));
                    String parameters = choose(name + String.join("", written));
                    if (!parameters.contains(";private")) {
                        clauses.add(parameters);
                    }
                });
        clauses.addAll(values("clause"));
        return String.join(",", clauses);
    }

    /** The statements {@code with KEY NAME TEXT} whose text is not empty in this release. */
    private Map<String, String> pairs(String key) {
        Map<String, String> pairs = new TreeMap<>();
        values(key).stream()
                .map(it -> it.split("\\s", 2))
                .filter(it -> it.length == 2 && !it[1].isBlank())
                .forEach(it -> pairs.put(it[0], it[1]));
        return pairs;
    }

    private List<String> values(String key) {
        return configuration.values("with " + key).stream().map(this::choose).collect(Collectors.toList());
    }

    /** Replaces each {@code (:a|b:)} and {@code (:old=>new:)}. Both releases draw the same numbers for a text. */
    private String choose(String template) {
        long dice = Long.parseLong(Packaged.last(configuration, "dice", "0"));
        int churn = Integer.parseInt(Packaged.last(configuration, "churn", "0"));
        SplittableRandom random = new SplittableRandom((dice << 32) + template.hashCode());
        StringBuilder text = new StringBuilder(template);
        for (int end = text.indexOf(":)"); end >= 0; end = text.indexOf(":)")) {
            int start = text.lastIndexOf("(:", end);
            String choice = text.substring(start + 2, end);
            String[] alternatives = choice.split("\\||=>", -1);
            int older = random.nextInt(alternatives.length);
            int other = random.nextInt(alternatives.length);
            int newer = random.nextInt(100) < churn ? other : older;
            int index = choice.contains("=>") ? (isNewer ? 1 : 0) : (isNewer ? newer : older);
            text.replace(start, end + 2, alternatives[index]);
        }
        return text.toString();
    }
}
