package dev.sheaf.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A bundle that a configuration offers to the resolver. Its jar holds only the manifest. */
final class Offered {
    private final String group;
    private final String name;
    private final String version;

    /** Each header's clauses by their names. */
    private final Map<String, Map<String, String>> headers = new LinkedHashMap<>();

    /** A scope, or a path in the module. */
    private String place;

    private Offered(String key, Configuration configuration) {
        group = "differential.offered." + configuration.id();
        name = key.split(":")[0];
        version = key.split(":")[1];
        place = "lib/" + name + "-" + version + ".jar";
    }

    /** A statement about a bundle that the configuration lacks has no effect. */
    static Collection<Offered> all(Configuration configuration) {
        Map<String, Offered> all = new LinkedHashMap<>();
        configuration.values("with bundle").forEach(key -> all.put(key, new Offered(key, configuration)));
        for (String statement : configuration.values("with header")) {
            String[] words = statement.split(":? ", 3);
            all.forEach((key, bundle) -> {
                if (key.equals(words[0]) || bundle.name.equals(words[0])) {
                    Map<String, String> clauses = bundle.headers.computeIfAbsent(words[1], it -> new LinkedHashMap<>());
                    clauses.put(words[2].split(";")[0], words[2]);
                }
            });
        }
        for (String statement : configuration.values("with place")) {
            String[] words = statement.split(" ", 2);
            all.values().stream().filter(it -> it.name.equals(words[0])).forEach(it -> it.place = words[1]);
        }
        return all.values();
    }

    boolean isDependency() {
        return !place.contains("/");
    }

    String file() {
        return place;
    }

    /** As the statement {@code dependency} takes it. */
    String dependency() {
        return coordinates() + " " + place;
    }

    /** Its files in the local repository. */
    Map<String, byte[]> artifact() throws IOException {
        String stem = String.join("/", group.replace('.', '/'), artifactId(), version, artifactId() + "-" + version);
        return Map.of(stem + ".jar", jar(), stem + ".pom", Tree.bytes(Pom.project(coordinates(), "")));
    }

    /** Its name and version without the qualifier, and then each name that it answers to. */
    String summary() {
        List<String> words = new ArrayList<>(List.of(name + ":" + version.replaceFirst("\\.[a-z].*", ""), name));
        for (String header : List.of("Export-Package", "Provide-Capability")) {
            words.addAll(headers.getOrDefault(header, Map.of()).keySet());
        }
        return String.join(" ", words);
    }

    byte[] jar() throws IOException {
        Map<String, String> main = new LinkedHashMap<>();
        main.put("Bundle-ManifestVersion", "2");
        main.put("Bundle-SymbolicName", name);
        main.put("Bundle-Version", version);
        headers.forEach((header, clauses) -> main.put(header, String.join(",", clauses.values())));
        return Packaged.jar(main, Map.of());
    }

    private String coordinates() {
        return group + ":" + artifactId() + ":" + version;
    }

    /** Maven keeps one version of an artifact, and a bndrun may need two of a bundle. */
    private String artifactId() {
        return name + version.replace(".", "");
    }
}
