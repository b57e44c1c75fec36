package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A short run of the generator, on the Sheaf of this build. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The generator's local repository is made of symbolic links")
@TestMethodOrder(MethodOrderer.MethodName.class) // The last test then finds the old plugin's result kept.
class DifferentialIT {
    private static final String FELIX = "felix-5.1.9";
    private static final String SEEDS = "50..80";

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @ParameterizedTest
    @ValueSource(strings = {FELIX, "bnd-7.4.0"})
    void noDifferenceIsUnexplained(String plugin) throws Exception {
        assertAgreement(run(plugin), 25);
    }

    @ParameterizedTest
    @CsvSource({
        "baseline, felix-5.1.9, 1..25, 18",
        "baseline, bnd-7.3.0, 1..25, 18",
        "obr, felix-6.2.0, 1..25, 18",
        "generate, bnd-7.2.1, 1..24, 15",
        "resolve, bnd-7.3.0, 1..24, 15"
    })
    void explainsEachDifferenceOfAnotherGoal(String subject, String plugin, String seeds, int same) throws Exception {
        assertAgreement(run(plugin, "--subject", subject, "--seeds", seeds), same);
    }

    @Test
    void findsADifferenceThatIsPlantedOnSheafsSide() throws Exception {
        Report report = run(FELIX, "-DexcludeDependencies=money");

        assertThat(report.count(Result.Verdict.DIFFERENT)).isPositive();
        assertThat(output()).contains("Import-Package: version missing").containsPattern("- org.money\\S*;version=");
    }

    @Test
    void refusesToCompareTheOldPluginWithItself() {
        assertThatThrownBy(() -> run(FELIX, "-Dsheaf.extension=false", "--seeds", "50"))
                .hasMessageStartingWith("The extension did not let Sheaf build seed50");
    }

    /** No configuration differs, and more than {@code same} give the same result. */
    private void assertAgreement(Report report, int same) {
        assertThat(report.count(Result.Verdict.DIFFERENT)).as(output()).isZero();
        assertThat(report.count(Result.Verdict.SAME)).as(output()).isGreaterThan(same);
    }

    private Report run(String plugin, String... more) throws IOException, InterruptedException {
        Path samples = Path.of(System.getProperty("it.samples"));
        List<String> arguments = new ArrayList<>(List.of(plugin, "--seeds", SEEDS));
        arguments.addAll(List.of("--data", "src/test/resources/differential"));
        arguments.addAll(
                List.of("--work", samples.resolveSibling("differential-it").toString()));
        arguments.addAll(List.of(
                "--settings", samples.resolve("interpolated-settings.xml").toString()));
        arguments.addAll(List.of("--repository", System.getProperty("it.repository")));
        arguments.addAll(List.of("--maven", System.getProperty("it.maven") + "/bin/mvn"));
        arguments.addAll(List.of("--sheaf-version", System.getProperty("it.version")));
        arguments.addAll(List.of(more));
        return Differential.run(new Options(arguments), new PrintStream(printed, true, StandardCharsets.UTF_8));
    }

    private String output() {
        return printed.toString(StandardCharsets.UTF_8);
    }
}
