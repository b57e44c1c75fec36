package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Targets whose artifacts come through Maven. The invoker has seen to it that only the last two builds fail. */
class TargetsIT {
    @Test
    void aBomHasItsImportsAndSiblingsAndMayLackAnEntry() throws IOException {
        assertThat(check(1))
                .contains("[WARNING] The check goes on without 1 jar", "org.example:unpublished:jar:1")
                .doesNotContain("[ERROR]");
    }

    @Test
    void aFeatureOfTheProjectAndAPublishedOneMakeOneContainer() throws IOException {
        assertThat(check(2)).contains("BUILD SUCCESS").doesNotContain("[WARNING]");
    }

    @Test
    void aFeatureAloneLacksKarafsLogging() throws IOException {
        assertThat(check(3)).contains("[ERROR]", "org.slf4j").doesNotContain("missing-in-target");
    }

    @Test
    void offlineAMissingArtifactIsAnErrorAtItsLine() throws IOException {
        assertThat(check(4))
                .contains("[ERROR] Cannot find org.example:unpublished:jar:2", "offline mode", "feature.xml:8");
    }

    /** What a build printed from the goal's heading on. */
    private static String check(int build) throws IOException {
        return new Sample("targets").log().split("--- \\S+:check ")[build].split("Scanning for projects")[0];
    }
}
