package dev.sheaf.differential;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Compares two manifests by the text of their headers, and says which clause or parameter differs. */
final class Manifests {
    /** These name the tool or the moment. They must be present or absent alike. */
    private static final Set<String> ANY_VALUE =
            Set.of("Bnd-LastModified", "Tool", "Created-By", "Originally-Created-By");

    /** Older plugins list these in the order of a folder or a hash table. */
    private static final Set<String> ANY_ORDER =
            Set.of("Export-Package", "Private-Package", "Include-Resource", "Import-Service", "Export-Service");

    private Manifests() {}

    /** The label stands before each kind. */
    static List<Difference> compare(String label, byte[] old, byte[] sheaf) {
        List<Difference> found = new ArrayList<>();
        if (longestLine(sheaf) > Math.max(72, longestLine(old))) {
            found.add(new Difference(label + "manifest: a line is longer than 72 bytes", "", ""));
        }
        Map<String, String> left = headers(old);
        Map<String, String> right = headers(sheaf);
        for (String name : union(left.keySet(), right.keySet())) {
            String kind = label + name.replaceFirst(".*!", "a section's ") + ": ";
            if (!right.containsKey(name)) {
                found.add(new Difference(kind + "header missing", name + ": " + left.get(name), ""));
            } else if (!left.containsKey(name)) {
                found.add(new Difference(kind + "header extra", "", name + ": " + right.get(name)));
            } else if (!ANY_VALUE.contains(name)) {
                found.addAll(values(kind, name, left.get(name), right.get(name)));
            }
        }
        return found;
    }

    private static List<Difference> values(String kind, String header, String old, String sheaf) {
        List<Difference> found = new ArrayList<>();
        List<String> left = split(old, ',');
        List<String> right = split(sheaf, ',');
        List<String> extra = Comparison.without(right, left);
        for (String clause : Comparison.without(left, right)) {
            String partner = extra.stream()
                    .filter(it -> name(it).equals(name(clause)))
                    .max(Comparator.comparingInt(it -> -Comparison.without(split(clause, ';'), split(it, ';'))
                            .size()))
                    .orElse(null);
            if (partner == null) {
                String what = right.contains(clause) ? "missing repeat of " : "missing ";
                found.add(new Difference(kind + what + family(header, clause), clause, ""));
            } else {
                extra.remove(partner);
                String subject = header.endsWith("Capability") ? name(clause) + " " : "";
                found.add(new Difference(kind + change(subject, clause, partner), clause, partner));
            }
        }
        extra.forEach(clause -> found.add(new Difference(kind + "extra " + family(header, clause), "", clause)));
        if (!ANY_ORDER.contains(header) && !shared(left, right).equals(shared(right, left))) {
            found.add(new Difference(kind + "order of clauses", old, sheaf));
        }
        return found;
    }

    private static List<String> shared(List<String> clauses, List<String> others) {
        return Comparison.without(clauses, Comparison.without(clauses, others));
    }

    private static String change(String subject, String old, String sheaf) {
        Map<String, String> left = parameters(old);
        Map<String, String> right = parameters(sheaf);
        String changed = union(left.keySet(), right.keySet()).stream()
                .filter(key -> !Objects.equals(left.get(key), right.get(key)))
                .map(key ->
                        key + (!right.containsKey(key) ? " missing" : left.containsKey(key) ? " differs" : " extra"))
                .collect(Collectors.joining(", "));
        if (!changed.isEmpty()) {
            return subject + changed;
        }
        return bare(old).equals(bare(sheaf)) ? "blanks or quotes" : "order of parameters";
    }

    private static Map<String, String> parameters(String clause) {
        Map<String, String> parameters = new TreeMap<>();
        split(clause, ';').stream().skip(1).map(it -> bare(it).split("=", 2)).forEach(pair -> {
            parameters.put(pair.length < 2 ? "a further name" : pair[0], pair[pair.length - 1]);
        });
        return parameters;
    }

    private static String name(String clause) {
        return bare(split(clause, ';').get(0));
    }

    private static String bare(String text) {
        return text.replaceAll("[\\s\"']", "");
    }

    /** As much of a clause's name as tells one cause from another. */
    private static String family(String header, String clause) {
        if (header.endsWith("Capability")) {
            return name(clause);
        }
        if (header.endsWith("-Package")) {
            return name(clause).replaceFirst("^(javax?|com\\.acme|org\\.osgi|org|aQute)\\b.*", "$1.*");
        }
        return "clause";
    }

    /** Splits outside double quotes, and keeps every character but the separators. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '\\' && quoted) {
                i++;
            } else if (next == '"') {
                quoted = !quoted;
            } else if (next == separator && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** Those of a name section have the key {@code SECTION!HEADER}. A line may end inside a character. */
    private static Map<String, String> headers(byte[] manifest) {
        String unfolded = new String(manifest, StandardCharsets.ISO_8859_1).replaceAll("\r?\n ", "");
        String text = Meaning.withoutClock(Tree.text(unfolded.getBytes(StandardCharsets.ISO_8859_1)));
        Map<String, String> headers = new TreeMap<>();
        String[] sections = text.split("(\r?\n){2,}");
        for (int i = 0; i < sections.length; i++) {
            String prefix = i == 0 ? "" : sections[i].lines().findFirst().orElse("") + "!";
            sections[i].lines().map(line -> line.split(": ?", 2)).forEach(pair -> {
                headers.merge(prefix + pair[0], pair.length < 2 ? "" : pair[1], (first, again) -> first + "\n" + again);
            });
        }
        return headers;
    }

    private static int longestLine(byte[] manifest) {
        String text = new String(manifest, StandardCharsets.ISO_8859_1);
        return text.lines().mapToInt(String::length).max().orElse(0);
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(others);
        return all;
    }
}
