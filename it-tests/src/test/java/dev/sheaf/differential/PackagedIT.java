package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short runs of the generator on the goals that follow the phase package. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The generator's local repository is made of symbolic links")
class PackagedIT {
    @ParameterizedTest
    @CsvSource({"baseline, felix-5.1.9", "baseline, bnd-7.3.0", "obr, felix-6.2.0"})
    void noDifferenceIsUnexplained(String subject, String plugin) throws Exception {
        DifferentialIT generator = new DifferentialIT();
        Report report = generator.run(plugin, "--subject", subject, "--seeds", "1..25");

        assertThat(report.count(Result.Verdict.DIFFERENT))
                .as(generator.output())
                .isZero();
        assertThat(report.count(Result.Verdict.SAME)).as(generator.output()).isGreaterThan(18);
    }
}
