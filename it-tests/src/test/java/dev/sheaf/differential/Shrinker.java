package dev.sheaf.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Drops features for as long as a kind of difference stays. Starting Maven costs as much as building dozens of modules,
 * so each round tries many candidates, for all kinds at once.
 */
final class Shrinker {
    private final Runner runner;
    private final Map<String, Result> known = new HashMap<>();

    Shrinker(Runner runner) {
        this.runner = runner;
    }

    /** Takes an example of each kind, and returns one from which no single feature can be dropped. */
    Map<String, Result> shrink(Map<String, Result> examples) throws IOException, InterruptedException {
        Map<String, Result> smallest = new LinkedHashMap<>(examples);
        Map<String, Result> before;
        do {
            before = new LinkedHashMap<>(smallest);
            Map<String, List<Configuration>> candidates = new HashMap<>();
            smallest.forEach((kind, example) -> candidates.put(kind, withoutOne(example.configuration())));
            run(candidates);
            smallest.forEach((kind, example) -> candidates.put(kind, withoutMany(kind, example.configuration())));
            run(candidates);
            smallest.replaceAll((kind, example) -> candidates.get(kind).stream()
                    .map(it -> known.get(it.id()))
                    .filter(it -> it.difference(kind).isPresent())
                    .min(Comparator.comparingInt(
                            it -> it.configuration().features().size()))
                    .orElse(example));
        } while (!smallest.equals(before));
        return smallest;
    }

    private static List<Configuration> withoutOne(Configuration configuration) {
        return configuration.features().stream()
                .map(feature -> without(configuration, List.of(feature)))
                .collect(Collectors.toList());
    }

    /**
     * Drops more and more of the features that can go one by one, from either end. Not all may be able to go together,
     * as when either of two causes the difference.
     */
    private List<Configuration> withoutMany(String kind, Configuration configuration) {
        List<Feature> spare = new ArrayList<>(configuration.features());
        spare.removeIf(it -> known.get(without(configuration, List.of(it)).id())
                .difference(kind)
                .isEmpty());
        List<Configuration> candidates = new ArrayList<>();
        for (int kept = 0; kept < spare.size(); kept = Math.max(kept + 1, (kept + spare.size()) / 2)) {
            candidates.add(without(configuration, spare.subList(kept, spare.size())));
            candidates.add(without(configuration, spare.subList(0, spare.size() - kept)));
        }
        return candidates;
    }

    private static Configuration without(Configuration configuration, List<Feature> dropped) {
        List<Feature> kept = new ArrayList<>(configuration.features());
        kept.removeAll(dropped);
        return configuration.only(kept);
    }

    private void run(Map<String, List<Configuration>> candidates) throws IOException, InterruptedException {
        Map<String, Configuration> unknown = new LinkedHashMap<>();
        candidates.values().forEach(list -> list.forEach(it -> unknown.put(it.id(), it)));
        unknown.keySet().removeAll(known.keySet());
        for (Result result : runner.run(new ArrayList<>(unknown.values()))) {
            known.put(result.configuration().id(), result);
        }
    }

    /** Builds and compares configurations. */
    interface Runner {
        List<Result> run(List<Configuration> configurations) throws IOException, InterruptedException;
    }
}
