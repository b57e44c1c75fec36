package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds configurations with the old plugin and with Sheaf, and compares. The old plugin's outcomes are kept. */
final class Trial {
    private static final int MODULES_PER_REACTOR = 500;

    private final Options options;
    private final Subject subject;
    private final Maven maven;
    private final Corpus corpus;
    private final Reactor reactor;
    private final Explanations explanations;
    private final String jdk;

    /** Sheaf's outcomes that {@link #show} may be asked for. */
    private final Map<String, Outcome> sheafs = new HashMap<>();

    Trial(Options options) throws IOException, InterruptedException {
        this.options = options;
        subject = options.subject();
        maven = new Maven(options);
        corpus = new Corpus(options.data(), options.work(), maven);
        reactor = new Reactor(options, maven);
        explanations = new Explanations(options.data(), subject, options.plugin());
        // Not every JDK has a file that names its version.
        jdk = options.jdk().toRealPath() + " "
                + Files.getLastModifiedTime(options.jdk().resolve("lib"));
    }

    /** The results are in the order of the configurations, whose ids must differ. */
    List<Result> run(List<Configuration> configurations) throws IOException, InterruptedException {
        List<Result> results = new ArrayList<>();
        for (int from = 0; from < configurations.size(); from += MODULES_PER_REACTOR) {
            int to = Math.min(from + MODULES_PER_REACTOR, configurations.size());
            results.addAll(runTogether(configurations.subList(from, to)));
        }
        return results;
    }

    /** Writes the project and what each side made of it, for a configuration that has run. */
    void show(Configuration configuration) throws IOException {
        Path folder = options.results().resolve(configuration.id());
        Map<String, byte[]> inputs = subject.files(configuration, options.plugin(), corpus);
        Tree.write(folder.resolve("project"), inputs);
        Files.writeString(folder.resolve("case.txt"), "== " + configuration.id() + "\n" + configuration.text());
        Outcome.load(keptAt(inputs, subject.artifacts(configuration, corpus))).unpack(folder.resolve("old"));
        if (sheafs.containsKey(configuration.id())) {
            sheafs.get(configuration.id()).unpack(folder.resolve("sheaf"));
        }
    }

    private List<Result> runTogether(List<Configuration> configurations) throws IOException, InterruptedException {
        Map<String, Map<String, byte[]>> modules = new LinkedHashMap<>();
        Map<String, Path> kept = new HashMap<>();
        for (Configuration configuration : configurations) {
            Map<String, byte[]> inputs = subject.files(configuration, options.plugin(), corpus);
            Map<String, byte[]> artifacts = subject.artifacts(configuration, corpus);
            Tree.write(maven.repository(), artifacts);
            modules.put(configuration.id(), inputs);
            kept.put(configuration.id(), keptAt(inputs, artifacts));
        }
        Map<String, Outcome> olds = oldOutcomes(modules, kept);
        modules.keySet().removeIf(id -> !subject.isComparable(olds.get(id)));
        Map<String, Outcome> built = reactor.build(modules, true);
        List<Result> results = new ArrayList<>();
        for (Configuration configuration : configurations) {
            String id = configuration.id();
            Result result = modules.containsKey(id)
                    ? explanations.judge(configuration, subject.compare(modules.get(id), olds.get(id), built.get(id)))
                    : Result.skipped(configuration, olds.get(id).failure().orElse("It logs an exception"));
            if (built.containsKey(id) && (result.verdict() != Result.Verdict.SAME || options.showsAll())) {
                sheafs.put(id, built.get(id));
            }
            results.add(result);
        }
        return results;
    }

    private Map<String, Outcome> oldOutcomes(Map<String, Map<String, byte[]>> modules, Map<String, Path> kept)
            throws IOException, InterruptedException {
        Map<String, Outcome> outcomes = new HashMap<>();
        Map<String, Map<String, byte[]>> unbuilt = new LinkedHashMap<>();
        for (Map.Entry<String, Map<String, byte[]>> module : modules.entrySet()) {
            Path file = kept.get(module.getKey());
            Outcome outcome = Files.exists(file) ? Outcome.load(file) : null;
            if (outcome == null || outcome.failure().equals(Optional.of(Reactor.INTERRUPTED))) {
                unbuilt.put(module.getKey(), module.getValue());
            } else {
                outcomes.put(module.getKey(), outcome);
            }
        }
        for (Map.Entry<String, Outcome> built : reactor.build(unbuilt, false).entrySet()) {
            built.getValue().save(kept.get(built.getKey()));
            outcomes.put(built.getKey(), built.getValue());
        }
        return outcomes;
    }

    private Path keptAt(Map<String, byte[]> inputs, Map<String, byte[]> artifacts) {
        String content = Tree.hash(inputs) + Tree.hash(artifacts) + corpus.librariesHash();
        String key = Tree.hash(content + jdk + options.maven() + options.work());
        return options.work().resolve("kept/" + options.plugin() + "/" + key + ".zip");
    }
}
