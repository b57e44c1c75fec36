package dev.sheaf.differential;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares lines of the form {@code TOPIC: TEXT}. */
final class Facts {
    private Facts() {}

    /** A difference for each topic in which a side has a line that the other lacks. Order does not count. */
    static List<Difference> compare(List<String> old, List<String> sheaf) {
        List<String> missing = Comparison.without(old, sheaf);
        List<String> extra = Comparison.without(sheaf, old);
        return Stream.concat(missing.stream(), extra.stream())
                .map(Facts::topic)
                .distinct()
                .map(it -> new Difference(it, about(it, missing), about(it, extra)))
                .collect(Collectors.toList());
    }

    private static String topic(String fact) {
        return fact.split(": ", 2)[0];
    }

    private static String about(String topic, List<String> facts) {
        return facts.stream()
                .filter(it -> topic(it).equals(topic))
                .map(it -> it.split(": ", 2)[1])
                .collect(Collectors.joining(" | "));
    }
}
