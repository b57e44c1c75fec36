package dev.sheaf.differential;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A list of features, which makes one module of a reactor. */
final class Configuration {
    /** Matches every id. An id is part of the module's artifactId, and so of much that a build writes. */
    static final Pattern ID = Pattern.compile("(seed|case)\\d+(x[0-9a-f]+)?");

    private final String id;
    private final List<Feature> features;
    private final List<String> names;

    Configuration(String id, List<Feature> features) {
        this.id = id;
        this.features = List.copyOf(features);
        names = features.stream().map(Feature::name).collect(Collectors.toUnmodifiableList());
    }

    String id() {
        return id;
    }

    List<Feature> features() {
        return features;
    }

    List<String> names() {
        return names;
    }

    /** The same features always get the same id, so that the old plugin's result is found again. */
    Configuration only(List<Feature> kept) {
        String key = kept.stream().map(Feature::name).collect(Collectors.joining(" "));
        return new Configuration(
                id.replaceFirst("x.*", "") + "x" + Tree.hash(key).substring(0, 8), kept);
    }

    /** What follows the keyword in each statement that has it, with the id in the place of {@code @id@}. */
    List<String> values(String keyword) {
        return features.stream()
                .flatMap(it -> it.values(keyword).stream())
                .map(it -> it.replace("@id@", id))
                .collect(Collectors.toList());
    }

    /** The value of the last statement {@code set KEY VALUE}. */
    String setting(String key, String otherwise) {
        List<String> values = values("set " + key);
        return values.isEmpty() ? otherwise : values.get(values.size() - 1);
    }

    /** The statements, as {@code --cases} reads them. */
    String text() {
        return features.stream()
                .flatMap(feature -> feature.statements().stream())
                .map(statement -> statement + "\n")
                .collect(Collectors.joining());
    }
}
