package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The results of a run, grouped by the kind of difference, the most frequent first. */
final class Report {
    private static final int WIDTH = 150;
    private static final int FEATURES_SHOWN = 12;

    private final List<Result> results;

    /** Each kind's results, the one with the fewest features first. */
    private final Map<String, List<Result>> byKind = new LinkedHashMap<>();

    Report(List<Result> results) {
        this.results = results;
        Map<String, List<Result>> groups = new TreeMap<>();
        results.stream()
                .sorted(Comparator.comparingInt(
                        it -> it.configuration().features().size()))
                .forEach(result -> result.differences().stream()
                        .map(Difference::kind)
                        .distinct()
                        .forEach(kind -> groups.computeIfAbsent(kind, it -> new ArrayList<>())
                                .add(result)));
        groups.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .forEach(group -> byKind.put(group.getKey(), group.getValue()));
    }

    /** The start of a message, without the names and numbers that vary. */
    static String gist(String message) {
        String text = message.replaceAll("\\[.*]|\\S*[\\w>][./:][\\w<]\\S*|\\S*\\d\\S*", "_");
        return text.substring(0, Math.min(text.length(), 70));
    }

    /** The smallest example of each of the most frequent kinds. */
    Map<String, Result> examples(Pattern wanted, int kinds) {
        Map<String, Result> examples = new LinkedHashMap<>();
        byKind.keySet().stream()
                .filter(wanted.asPredicate())
                .limit(kinds)
                .forEach(kind -> examples.put(kind, byKind.get(kind).get(0)));
        return examples;
    }

    /** A few lines for each of those examples. A shrunk one is shown with its statements. */
    String kinds(Map<String, Result> examples, boolean shrunk) {
        StringBuilder text = new StringBuilder();
        examples.forEach((kind, example) -> {
            Configuration configuration = example.configuration();
            text.append(String.format(
                    "%5d %s  [%s: %s]%n",
                    byKind.get(kind).size(), kind, configuration.id(), features(configuration, byKind.get(kind))));
            text.append(example.difference(kind).orElseThrow().detail(WIDTH));
            if (shrunk) {
                configuration.text().lines().forEach(line -> text.append("          " + line + "\n"));
            }
        });
        if (byKind.size() > examples.size()) {
            text.append("      and " + (byKind.size() - examples.size()) + " other kinds\n");
        }
        return text.toString();
    }

    /** Every configuration that is not the same, with each of its differences in full. */
    String everything() {
        StringBuilder text = new StringBuilder();
        for (Result result : results) {
            if (result.verdict() != Result.Verdict.SAME) {
                Configuration configuration = result.configuration();
                text.append(configuration.id() + " " + word(result.verdict()) + ": ");
                text.append(String.join(" ", configuration.names()) + "\n");
                result.reasons().forEach(reason -> text.append("    (" + reason + ")\n"));
                result.differences().stream()
                        .map(it -> "    " + it.kind() + "\n" + it.detail(Integer.MAX_VALUE))
                        .distinct()
                        .forEach(text::append);
            }
        }
        return text.toString();
    }

    /** The most frequent explanations and failures of the old plugin. */
    String reasons() {
        Map<String, Integer> counts = new TreeMap<>();
        for (Result result : results) {
            boolean skipped = result.verdict() == Result.Verdict.SKIPPED;
            result.reasons()
                    .forEach(
                            it -> counts.merge(skipped ? "skipped: " + gist(it) : "explained: " + it, 1, Integer::sum));
        }
        return counts.entrySet().stream()
                .sorted(Comparator.comparingInt(it -> -it.getValue()))
                .limit(8)
                .map(it -> String.format("%5d %s%n", it.getValue(), it.getKey()))
                .collect(Collectors.joining());
    }

    long count(Result.Verdict verdict) {
        return results.stream().filter(it -> it.verdict() == verdict).count();
    }

    String counts() {
        return Arrays.stream(Result.Verdict.values())
                .map(verdict -> count(verdict) + " " + word(verdict))
                .collect(Collectors.joining(", "));
    }

    /** First those that the kind's other results share most, beyond their share in the whole run. */
    private String features(Configuration example, List<Result> group) {
        Map<String, Double> rank = new TreeMap<>();
        example.names().forEach(name -> rank.put(name, share(name, results) - share(name, group)));
        List<String> names =
                example.names().stream().sorted(Comparator.comparing(rank::get)).collect(Collectors.toList());
        return String.join(" ", names.subList(0, Math.min(names.size(), FEATURES_SHOWN)))
                + (names.size() > FEATURES_SHOWN ? " and " + (names.size() - FEATURES_SHOWN) + " more" : "");
    }

    private static double share(String feature, List<Result> among) {
        long having = among.stream()
                .filter(it -> it.configuration().names().contains(feature))
                .count();
        return (double) having / among.size();
    }

    private static String word(Result.Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
