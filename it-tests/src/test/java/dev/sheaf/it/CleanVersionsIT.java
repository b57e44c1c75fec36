package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The goal {@code cleanVersions}. */
class CleanVersionsIT {
    @Test
    void setsAPropertyThatALaterGoalReads() throws IOException {
        assertThat(new Sample("parallel-reactor/clean-versions-and-verify")
                        .jar()
                        .headers()
                        .get("Export-Package"))
                .startsWith("org.example.versioned;version=\"2.1.0.beta-3\"");
    }
}
