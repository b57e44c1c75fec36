package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The goal {@code verify}. */
class VerifyGoalIT {
    @Test
    void passesASoundBundle() throws IOException {
        assertThat(new Sample("parallel-reactor").log())
                .contains(":verify (verify) @ clean-versions-and-verify")
                .doesNotContain("(empty-export)");
    }

    @Test
    void failsAJarThatLacksAnExportedPackage() throws IOException {
        assertThat(new Sample("failing-builds").log())
                .containsPattern("\\[ERROR].* org.example.absent \\(empty-export\\)")
                .containsPattern("Failed to execute goal .*:verify .* on project export-without-classes");
    }
}
