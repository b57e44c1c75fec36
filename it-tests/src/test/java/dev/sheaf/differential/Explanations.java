package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The differences that Sheaf makes on purpose, from the subject's file under {@code explained}. */
final class Explanations {
    private final List<Section> rules = new ArrayList<>();

    Explanations(Path data, Subject subject, Plugin plugin) throws IOException {
        for (Section rule : Section.read(data.resolve("explained/" + subject.name() + ".txt"))) {
            rule.allow("needs", "only", "before");
            if (rule.setting("only", plugin.family()).equals(plugin.family())
                    && !plugin.hasBndlib(rule.setting("before", "1000"))) {
                rules.add(rule);
            }
        }
    }

    Result judge(Configuration configuration, List<Difference> differences) {
        Set<String> features = Set.copyOf(configuration.names());
        List<Difference> unexplained = new ArrayList<>();
        Set<String> applied = new TreeSet<>();
        for (Difference difference : differences) {
            String text =
                    difference.kind() + difference.detail(Integer.MAX_VALUE).replaceAll("\\s+", " ");
            Optional<Section> rule = rules.stream()
                    .filter(it -> Catalogue.hasAny(features, it.setting("needs", "*")))
                    .filter(it -> it.text().lines().anyMatch(line -> starts(text, line)))
                    .findFirst();
            rule.ifPresentOrElse(it -> applied.add(it.name()), () -> unexplained.add(difference));
        }
        return Result.compared(configuration, unexplained, List.copyOf(applied));
    }

    private static boolean starts(String text, String pattern) {
        return !pattern.isBlank() && Pattern.compile(pattern).matcher(text).lookingAt();
    }
}
