package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The shrinker finds the features that planted differences depend on. */
class ShrinkerIT {
    @Test
    void keepsOnlyTheCausesOfEachKind() throws Exception {
        List<Feature> features =
                IntStream.range(0, 30).mapToObj(it -> new Feature("f" + it, "")).collect(Collectors.toList());
        Result example = build(new Configuration("seed1", features));

        Map<String, Result> shrunk = new Shrinker(
                        all -> all.stream().map(ShrinkerIT::build).collect(Collectors.toList()))
                .shrink(Map.of("both", example, "either", example));

        assertThat(shrunk.get("both").configuration().names()).containsExactly("f3", "f21");
        assertThat(shrunk.get("either").configuration().names()).isIn(List.of("f7", "f9"), List.of("f9", "f16"));
    }

    /** The old plugin fails where f12 stands without f13, so these two cannot be dropped in any order. */
    private static Result build(Configuration configuration) {
        List<String> names = configuration.names();
        if (names.contains("f12") && !names.contains("f13")) {
            return Result.skipped(configuration, "f12 needs f13");
        }
        List<Difference> differences = new ArrayList<>();
        if (names.containsAll(List.of("f3", "f21"))) {
            differences.add(new Difference("both", "old", "new"));
        }
        if (names.contains("f9") && (names.contains("f7") || names.contains("f16"))) {
            differences.add(new Difference("either", "old", "new"));
        }
        return Result.compared(configuration, differences, List.of());
    }
}
