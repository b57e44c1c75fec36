package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parameters {@code classifier}, {@code packaging} and {@code archive}. */
class AttachedBundleIT {
    private final Sample sample = new Sample("parallel-reactor/classifier-and-archive");

    @ParameterizedTest
    @ValueSource(strings = {"-osgi.jar", "-dist.zip"})
    void isInstalledWithTheArchiveConfigurationApplied(String ending) throws IOException {
        Jar bundle = new Jar(sample.installed(ending));
        assertThat(bundle.headers()).containsKey("Export-Package").containsEntry("Release-Train", "autumn");
        assertThat(bundle.names())
                .contains("org/example/attached/StoppedClock.class")
                .doesNotContain("META-INF/maven/");
    }

    @Test
    void leavesTheMainArtifactAsItIs() throws IOException {
        assertThat(new Jar(sample.installed(".jar")).headers()).doesNotContainKey("Bundle-SymbolicName");
    }
}
