package dev.sheaf.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The goals of bnd-resolver-maven-plugin. The head of {@code features/resolve.txt} lists its statements. */
final class Resolving implements Subject {
    /** A line of {@link Offered#summary} for each bundle. Only the comparison reads it. */
    private static final String OFFERED = "offered.txt";

    private static final Pattern ENTRY = Pattern.compile("(\\w+);version='\\[([\\d.]+),");

    @Override
    public String name() {
        return "resolve";
    }

    @Override
    public Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) throws IOException {
        List<String> statements = new ArrayList<>(List.of("set bndfile true"));
        Map<String, byte[]> jars = new HashMap<>();
        for (Offered bundle : Offered.all(configuration)) {
            if (bundle.isDependency()) {
                statements.add("dependency " + bundle.dependency());
            } else {
                jars.put(bundle.file(), bundle.jar());
            }
        }
        Map<String, byte[]> files =
                SiblingProject.files("bnd-resolver-maven-plugin", configuration, statements, plugin, corpus);
        files.put("app.bndrun", files.remove("bnd.bnd"));
        files.putAll(jars);
        Stream<String> summaries = Offered.all(configuration).stream().map(Offered::summary);
        files.put(OFFERED, Tree.bytes(summaries.collect(Collectors.joining("\n"))));
        return files;
    }

    @Override
    public Map<String, byte[]> artifacts(Configuration configuration, Corpus corpus) throws IOException {
        Map<String, byte[]> artifacts = new TreeMap<>();
        for (Offered bundle : Offered.all(configuration)) {
            if (bundle.isDependency()) {
                artifacts.putAll(bundle.artifact());
            }
        }
        return artifacts;
    }

    @Override
    public boolean isComparable(Outcome old) {
        return Failures.isAnswer(old);
    }

    @Override
    public List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        List<Difference> found = new ArrayList<>(Failures.compare(old, sheaf));
        if (old.failure().isPresent() != sheaf.failure().isPresent()) {
            return found;
        }
        Map<String, byte[]> left = old.over(inputs);
        Map<String, byte[]> right = sheaf.over(inputs);
        Set<String> onlyOld = entries(left);
        Set<String> onlySheaf = entries(right);
        onlyOld.removeAll(entries(right));
        onlySheaf.removeAll(entries(left));
        if (onlyOld.isEmpty() && onlySheaf.isEmpty()) {
            found.addAll(Comparison.of(left, right));
        } else {
            boolean hasRivals = onlySheaf.stream().allMatch(it -> hasRival(it, entries(left), inputs));
            String kind = onlyOld.isEmpty() && hasRivals ? "a second provider" : "other bundles";
            found.add(new Difference("-runbundles: " + kind, String.join(" ", onlyOld), String.join(" ", onlySheaf)));
        }
        return found;
    }

    /** Those of the application's result, each as {@code NAME:VERSION}. */
    private static Set<String> entries(Map<String, byte[]> files) {
        Set<String> entries = new TreeSet<>();
        files.forEach((path, bytes) -> {
            if (path.endsWith("app.bndrun")) {
                String text = Tree.text(bytes).replaceAll("(?m)^-runbundles\\.extra.*", "");
                ENTRY.matcher(text).results().forEach(it -> entries.add(it.group(1) + ":" + it.group(2)));
            }
        });
        return entries;
    }

    /** Whether one of the listed bundles answers to a name that this one does. */
    private static boolean hasRival(String bundle, Set<String> listed, Map<String, byte[]> inputs) {
        Map<String, List<String>> names = Tree.text(inputs.get(OFFERED))
                .lines()
                .map(line -> List.of(line.split(" ")))
                .collect(Collectors.toMap(words -> words.get(0), words -> words));
        List<String> own = names.getOrDefault(bundle, List.of());
        return listed.stream().anyMatch(it -> !Collections.disjoint(own, names.getOrDefault(it, List.of())));
    }
}
