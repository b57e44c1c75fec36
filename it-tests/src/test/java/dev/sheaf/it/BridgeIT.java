package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What crosses JNI besides the result: the engine's trace, and its questions to the JVM. */
class BridgeIT {
    @Test
    void theDebugLogHasTheStages() throws IOException {
        assertThat(new Sample("help-and-debug-log").log())
                .containsSubsequence(
                        "[DEBUG] sheaf: scan took ", "[DEBUG] sheaf: pack took ", "[DEBUG] sheaf: goal took ");
    }

    /** The debug log names every artifact that Maven resolves for a plugin. */
    @Test
    void aBuildWithoutJavaPluginsNeitherResolvesNorLoadsBndlib() throws IOException {
        Sample sample = new Sample("help-and-debug-log");
        assertThat(sample.log())
                .contains("Included: dev.sheaf:sheaf-maven-plugin:jar")
                .doesNotContain("biz.aQute.bnd");
        assertThat(sample.file("loaded-classes.log"))
                .content()
                .contains("dev.sheaf.Engine ")
                .doesNotContain("aQute.");
    }

    @Test
    void aBuildResolvesOneJarAndLoadsOnlyTheGoalsThatItRuns() throws IOException {
        Sample sample = new Sample("help-and-debug-log");
        assertThat(sample.log()).doesNotContain("sheaf-java-shim");
        assertThat(sample.file("loaded-classes.log"))
                .content()
                .contains("dev.sheaf.BundleMojo ")
                .doesNotContain("dev.sheaf.ResolveMojo ");
    }

    @Test
    void theEngineReadsAProxiedInterfaceFromTheJdk() throws IOException {
        assertThat(new Sample("parallel-reactor/proxied-interface").jar().clauses("Import-Package"))
                .contains("javax.xml.stream", "javax.xml.namespace");
    }
}
