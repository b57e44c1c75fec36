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
    private final Corpus corpus;
    private final Reactor reactor;
    private final Explanations explanations;
    private final String jdk;

    /** Sheaf's outcomes that {@link #show} may be asked for. */
    private final Map<String, Outcome> sheafs = new HashMap<>();

    Trial(Options options) throws IOException, InterruptedException {
        this.options = options;
        Maven maven = new Maven(options);
        corpus = new Corpus(options.data(), options.work(), maven);
        reactor = new Reactor(options, maven);
        explanations = new Explanations(options.data(), options.plugin());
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
        Map<String, byte[]> inputs = Project.files(configuration, options.plugin(), corpus);
        Tree.write(folder.resolve("project"), inputs);
        Files.writeString(folder.resolve("case.txt"), "== " + configuration.id() + "\n" + configuration.text());
        Outcome.load(keptAt(inputs)).unpack(folder.resolve("old"));
        if (sheafs.containsKey(configuration.id())) {
            sheafs.get(configuration.id()).unpack(folder.resolve("sheaf"));
        }
    }

    private List<Result> runTogether(List<Configuration> configurations) throws IOException, InterruptedException {
        Map<String, Map<String, byte[]>> modules = new LinkedHashMap<>();
        configurations.forEach(it -> modules.put(it.id(), Project.files(it, options.plugin(), corpus)));
        Map<String, Outcome> olds = oldOutcomes(modules);
        modules.keySet().removeIf(id -> olds.get(id).failure().isPresent());
        Map<String, Outcome> built = reactor.build(modules, true);
        List<Result> results = new ArrayList<>();
        for (Configuration configuration : configurations) {
            String id = configuration.id();
            Result result = modules.containsKey(id)
                    ? explanations.judge(configuration, compare(modules.get(id), olds.get(id), built.get(id)))
                    : Result.skipped(configuration, olds.get(id).failure().orElseThrow());
            if (built.containsKey(id) && (result.verdict() != Result.Verdict.SAME || options.showsAll())) {
                sheafs.put(id, built.get(id));
            }
            results.add(result);
        }
        return results;
    }

    private Map<String, Outcome> oldOutcomes(Map<String, Map<String, byte[]>> modules)
            throws IOException, InterruptedException {
        Map<String, Outcome> outcomes = new HashMap<>();
        Map<String, Map<String, byte[]>> unbuilt = new LinkedHashMap<>();
        for (Map.Entry<String, Map<String, byte[]>> module : modules.entrySet()) {
            Path kept = keptAt(module.getValue());
            Outcome outcome = Files.exists(kept) ? Outcome.load(kept) : null;
            if (outcome == null || outcome.failure().equals(Optional.of(Reactor.INTERRUPTED))) {
                unbuilt.put(module.getKey(), module.getValue());
            } else {
                outcomes.put(module.getKey(), outcome);
            }
        }
        for (Map.Entry<String, Outcome> built : reactor.build(unbuilt, false).entrySet()) {
            built.getValue().save(keptAt(modules.get(built.getKey())));
            outcomes.put(built.getKey(), built.getValue());
        }
        return outcomes;
    }

    private Path keptAt(Map<String, byte[]> inputs) {
        String key = Tree.hash(Tree.hash(inputs) + corpus.librariesHash() + jdk + options.maven() + options.work());
        return options.work().resolve("kept/" + options.plugin() + "/" + key + ".zip");
    }

    private static List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        return sheaf.failure()
                .map(message -> List.of(new Difference("Sheaf fails: " + Report.gist(message), "", message)))
                .orElseGet(() -> Comparison.of(old.over(inputs), sheaf.over(inputs)));
    }
}
