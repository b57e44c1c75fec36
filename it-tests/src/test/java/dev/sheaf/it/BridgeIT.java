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

    @Test
    void theEngineReadsAProxiedInterfaceFromTheJdk() throws IOException {
        assertThat(new Sample("parallel-reactor/proxied-interface").jar().clauses("Import-Package"))
                .contains("javax.xml.stream", "javax.xml.namespace");
    }
}
