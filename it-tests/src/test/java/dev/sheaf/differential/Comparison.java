package dev.sheaf.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** How the files of two builds differ. It shares no code with Sheaf's own comparison. */
final class Comparison {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";

    private final List<Difference> found = new ArrayList<>();

    private Comparison() {}

    static List<Difference> of(Map<String, byte[]> old, Map<String, byte[]> sheaf) {
        Comparison comparison = new Comparison();
        comparison.trees("", old, sheaf);
        return comparison.found;
    }

    /** The items that the other list lacks, or has less often. */
    static List<String> without(List<String> items, List<String> others) {
        List<String> rest = new ArrayList<>(items);
        others.forEach(rest::remove);
        return rest;
    }

    private void trees(String archive, Map<String, byte[]> old, Map<String, byte[]> sheaf) {
        TreeSet<String> names = new TreeSet<>(old.keySet());
        names.addAll(sheaf.keySet());
        String noun = archive.isEmpty() ? "file " : "entry ";
        for (String name : names) {
            String place = archive + name;
            if (!sheaf.containsKey(name)) {
                found.add(new Difference(noun + shape(name) + ": missing", place, ""));
            } else if (!old.containsKey(name)) {
                found.add(new Difference(noun + shape(name) + ": extra", "", place));
            } else if (!Arrays.equals(old.get(name), sheaf.get(name))) {
                try {
                    contents(place, shape(name), old.get(name), sheaf.get(name));
                } catch (IOException failure) {
                    found.add(new Difference(shape(name) + ": differs, and cannot be read", place, "" + failure));
                }
            }
        }
    }

    private void contents(String place, String shape, byte[] old, byte[] sheaf) throws IOException {
        if (place.endsWith(".jar") || place.endsWith(".war")) {
            archives(place, old, sheaf);
        } else if (place.endsWith(".MF")) {
            found.addAll(Manifests.compare(place.contains("META-INF/versions/") ? "a release's " : "", old, sheaf));
        } else {
            lines(place, shape, Meaning.lines(place, old), Meaning.lines(place, sheaf));
        }
    }

    private void archives(String place, byte[] old, byte[] sheaf) throws IOException {
        Map<String, byte[]> left = Tree.unzip(old);
        Map<String, byte[]> right = Tree.unzip(sheaf);
        if (startsWithManifest(left) && !startsWithManifest(right)) {
            found.add(new Difference("jar: the manifest is not first", "", place));
        }
        if (sheaf.length > 1.05 * old.length + 2048) {
            found.add(new Difference("jar: over 5% larger", old.length + " bytes", sheaf.length + " bytes"));
        }
        trees(place + "!", left, right);
    }

    private void lines(String place, String shape, List<String> old, List<String> sheaf) {
        List<String> missing = without(old, sheaf);
        List<String> extra = without(sheaf, old);
        TreeSet<String> topics = new TreeSet<>();
        missing.forEach(line -> topics.add(Meaning.topic(place, line)));
        extra.forEach(line -> topics.add(Meaning.topic(place, line)));
        for (String topic : topics) {
            found.add(new Difference(shape + ": " + topic, about(place, topic, missing), about(place, topic, extra)));
        }
        if (topics.isEmpty() && !old.equals(sheaf)) {
            found.add(new Difference(shape + ": order", String.join(" | ", old), String.join(" | ", sheaf)));
        }
    }

    private static String about(String place, String topic, List<String> lines) {
        String text = lines.stream()
                .filter(line -> Meaning.topic(place, line).equals(topic))
                .collect(Collectors.joining(" | "));
        return text.isEmpty() ? "" : place.substring(place.lastIndexOf('/') + 1) + ": " + text;
    }

    private static boolean startsWithManifest(Map<String, byte[]> entries) {
        return entries.keySet().stream().limit(2).anyMatch(MANIFEST::equals);
    }

    /** A path without the names that vary, so that one cause makes one kind. */
    private static String shape(String path) {
        return path.replaceFirst("^target/(classes|[^/]*\\d[^/]*)/", "")
                .replaceFirst("(?<=META-INF/versions/)\\d+", "N")
                .replaceFirst("(?<=META-INF/maven/).+/", "*/")
                .replaceFirst("(?<=META-INF/services/).+", "*")
                .replaceFirst("(^|(?<=/))(com|org|javax)/(.*/)?", "PACKAGE/")
                .replaceFirst("(^|(?<=/))(?!module-info|pom\\.)[^/]+(?=\\.(class|java|jar|xml)$)", "*");
    }
}
