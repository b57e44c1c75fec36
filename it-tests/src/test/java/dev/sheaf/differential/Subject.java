package dev.sheaf.differential;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The goals that a run compares: how a configuration becomes a module, and what counts of its outcome. */
interface Subject {
    /** Throws if no subject has this name. */
    static Subject named(String name) {
        List<Subject> all = List.of(new Bundling(), new Generating(), new Resolving(), new Baselines(), new Obrs());
        return all.stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is no subject. Try --help."));
    }

    /** As {@code --subject} takes it. It also names the file of its explained differences. */
    String name();

    /** The files of its features, in the order in which they are drawn. */
    default List<String> featureFiles() {
        return List.of(name());
    }

    /** The module's files, by their paths in it. */
    Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) throws IOException;

    /** What the module expects in the local repository besides the corpus, by its path there. */
    default Map<String, byte[]> artifacts(Configuration configuration, Corpus corpus) throws IOException {
        return Map.of();
    }

    /** Whether the old plugin gave an answer that Sheaf must give too. A failed build can be one. */
    default boolean isComparable(Outcome old) {
        return old.failure().isEmpty();
    }

    default List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        return sheaf.failure()
                .map(message -> List.of(new Difference("Sheaf fails: " + Report.gist(message), "", message)))
                .orElseGet(() -> Comparison.of(old.over(inputs), sheaf.over(inputs)));
    }
}
