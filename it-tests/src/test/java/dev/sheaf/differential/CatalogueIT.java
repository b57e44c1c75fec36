package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The generator's features and explanations, without a Maven. */
class CatalogueIT {
    private static final Path DATA = Path.of("src/test/resources/differential");

    @Test
    void aSeedAlwaysGivesTheSameConfiguration() throws IOException {
        Catalogue catalogue = new Catalogue(DATA, new Bundling(), new Plugin("felix-5.1.9"));

        assertThat(catalogue.draw(7).text())
                .isEqualTo(catalogue.draw(7).text())
                .isNotEqualTo(catalogue.draw(8).text());
    }

    @Test
    void aPluginGetsOnlyTheFeaturesThatItHas() throws IOException {
        assertThat(drawn("felix-3.5.1")).contains("embed").doesNotContain("jpms", "goal-jar");
        assertThat(drawn("felix-5.1.9")).contains("jpms").doesNotContain("dsjar-1.5");
        assertThat(drawn("felix-5.1.9+bnd-6.4.1")).contains("dsjar-1.5");
        assertThat(drawn("bnd-7.4.0")).contains("goal-jar").doesNotContain("embed");
    }

    @Test
    void aMisspeltStatementIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Feature("mine", "set gaol manifest"))
                .withMessage("In mine, this is no statement: set gaol manifest");
    }

    @Test
    void anExplanationCoversOnlyItsOwnDifference() throws IOException {
        Explanations explanations = new Explanations(DATA, new Bundling(), new Plugin("felix-6.2.0"));
        Configuration configuration = new Configuration("seed1", List.of(new Feature("import-macro", "")));
        String kind = "Import-Package: version missing";
        Difference macro = new Difference(kind, "org.money;version=\"${range;[==,+)}\"", "org.money");
        Difference range = new Difference(kind, "org.money;version=\"[1,2)\"", "org.money");

        assertThat(explanations.judge(configuration, List.of(macro)).verdict()).isEqualTo(Result.Verdict.EXPLAINED);
        assertThat(explanations.judge(configuration, List.of(macro, range)).differences())
                .containsExactly(range);
        assertThat(explanations
                        .judge(configuration.only(List.of()), List.of(macro))
                        .differences())
                .containsExactly(macro);
    }

    private static Set<String> drawn(String plugin) throws IOException {
        Catalogue catalogue = new Catalogue(DATA, new Bundling(), new Plugin(plugin));
        Set<String> names = new TreeSet<>();
        for (int seed = 1; seed <= 2000; seed++) {
            names.addAll(catalogue.draw(seed).names());
        }
        return names;
    }
}
