package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short runs of the generator against bnd's plugins for generating and resolving. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The generator's local repository is made of symbolic links")
class SiblingsIT {
    @ParameterizedTest
    @CsvSource({"generate, bnd-7.2.1", "resolve, bnd-7.3.0"})
    void noDifferenceIsUnexplained(String subject, String plugin) throws Exception {
        DifferentialIT generator = new DifferentialIT();
        Report report = generator.run(plugin, "--subject", subject, "--seeds", "1..24");

        assertThat(report.count(Result.Verdict.DIFFERENT))
                .as(generator.output())
                .isZero();
        assertThat(report.count(Result.Verdict.SAME)).as(generator.output()).isGreaterThan(15);
    }
}
