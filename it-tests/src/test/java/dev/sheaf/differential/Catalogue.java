package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** The features that a plugin has, and the configuration that a seed draws from them. */
final class Catalogue {
    private final List<Section> features = new ArrayList<>();

    Catalogue(Path data, Subject subject, Plugin plugin) throws IOException {
        Set<String> names = new HashSet<>();
        for (String file : subject.featureFiles()) {
            for (Section feature : Section.read(data.resolve("features/" + file + ".txt"))) {
                feature.allow("chance", "group", "needs", "unless", "only", "plugin", "bndlib", "javac");
                for (String key : List.of("needs", "unless")) {
                    String earlier = feature.setting(key, null);
                    if (earlier != null && !hasAny(names, earlier)) {
                        throw new IllegalArgumentException(feature.name() + " names no earlier feature: " + earlier);
                    }
                }
                if (!names.add(feature.name())) {
                    throw new IllegalArgumentException("Two features are named " + feature.name());
                }
                if (exists(feature, plugin)) {
                    features.add(feature);
                }
            }
        }
    }

    /** Each feature has random numbers of its own, so a new feature or another plugin changes little of a seed. */
    Configuration draw(long seed) {
        // Sparse configurations make small examples, and dense ones bring features together.
        double density = 0.25 + 1.25 * new SplittableRandom(seed).nextDouble();
        List<Feature> chosen = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Set<String> groups = new HashSet<>();
        for (Section feature : features) {
            SplittableRandom random =
                    new SplittableRandom((seed << 32) + feature.name().hashCode());
            double chance = Double.parseDouble(feature.setting("chance", "5"));
            if (random.nextDouble(100) < (chance < 50 ? chance * density : chance)
                    && fits(feature, names)
                    && groups.add(feature.setting("group", feature.name()))) {
                names.add(feature.name());
                chosen.add(new Feature(feature.name(), choose(feature.text(), random)));
            }
        }
        return new Configuration("seed" + seed, chosen);
    }

    /** Whether one of the names is in a list such as {@code api,embed-*}. */
    static boolean hasAny(Set<String> names, String list) {
        for (String wanted : list.split(",")) {
            String start = wanted.replace("*", "");
            if (wanted.endsWith("*") ? names.stream().anyMatch(it -> it.startsWith(start)) : names.contains(wanted)) {
                return true;
            }
        }
        return false;
    }

    private static boolean exists(Section feature, Plugin plugin) {
        return feature.setting("only", plugin.family()).equals(plugin.family())
                && plugin.isAtLeast(feature.setting("plugin", "0"))
                && plugin.hasBndlib(feature.setting("bndlib", "0"))
                && Runtime.version().feature() >= Integer.parseInt(feature.setting("javac", "0"));
    }

    private static boolean fits(Section feature, Set<String> names) {
        String needs = feature.setting("needs", null);
        return (needs == null || hasAny(names, needs)) && !hasAny(names, feature.setting("unless", ""));
    }

    /** Replaces each {@code [[a||b]]} with one of its alternatives, the innermost first. */
    private static String choose(String template, SplittableRandom random) {
        StringBuilder text = new StringBuilder(template);
        for (int end = text.indexOf("]]"); end >= 0; end = text.indexOf("]]")) {
            int start = text.lastIndexOf("[[", end);
            String[] alternatives = text.substring(start + 2, end).split("\\|\\|", -1);
            text.replace(start, end + 2, alternatives[random.nextInt(alternatives.length)]);
        }
        return text.toString();
    }
}
