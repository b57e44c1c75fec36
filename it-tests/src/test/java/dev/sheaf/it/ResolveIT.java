package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals {@code resolve} and {@code run}, and {@code verify} for bndrun files. */
class ResolveIT {
    private static final String FELIX = "org.apache.felix.framework";
    private static final String EQUINOX = "org.eclipse.osgi";

    private final Sample sample = new Sample("resolve");

    @TempDir
    Path folder;

    @Test
    void theManualsExampleResolvesAndRuns() throws IOException {
        String manual = Files.readString(Path.of("../docs/resolve.md"));
        assertThat(sample.file("pom.xml")).content().containsIgnoringWhitespaces(block(manual, "xml"));
        assertThat(sample.file("invoker.properties"))
                .content()
                .contains(block(manual, "sh").replace("mvn ", ""));
        assertThat(sample.file("shop.bndrun"))
                .content()
                .isEqualToIgnoringWhitespace(block(manual, "properties")
                        + "-runbundles: \\ org.example.resolve;version='[1.2.3,1.2.4)',\\"
                        + "slf4j.api;version='[1.7.36,1.7.37)',\\ slf4j.nop;version='[1.7.36,1.7.37)'");
        assertThat(sample.log()).containsSubsequence("Verifying ", "Open at level 1", "Hello, world", "Closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {FELIX, EQUINOX})
    void passesTheExitCodeOn(String framework) throws Exception {
        assertThat(Command.output(1, trial(framework, "7")))
                .containsSubsequence("Open at level 30", "Closed", "trial.bndrun ended with exit code 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {FELIX, EQUINOX})
    void namesABundleThatFailsToStart(String framework) throws Exception {
        assertThat(Command.output(1, trial(framework, "throw")))
                .containsSubsequence("Bundle org.example.resolve 1.2.3 failed to start", "No till", "exit code 1");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void stopsTheBundlesWhenMavenIsStopped() throws Exception {
        Process maven = trial(FELIX, "never").redirectErrorStream(true).start();
        try (BufferedReader log =
                new BufferedReader(new InputStreamReader(maven.getInputStream(), StandardCharsets.UTF_8))) {
            assertThat(log.lines().anyMatch(line -> line.contains("Waiting"))).isTrue();
            List<ProcessHandle> children = maven.descendants().collect(Collectors.toList());
            // Unlike Process.destroy, this leaves the log open.
            maven.toHandle().destroy();
            assertThat(log.lines().collect(Collectors.joining())).contains("Closed");
            maven.waitFor();
            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        }
    }

    private ProcessBuilder trial(String framework, String ending) throws IOException {
        Checkout copy = new Checkout("resolve", folder);
        Files.createDirectories(copy.file("target"));
        Files.copy(
                sample.built(".jar"),
                copy.file("target").resolve(sample.built(".jar").getFileName()));
        return copy.command("sheaf:run", "-Dbndrun=trial.bndrun", "-Dframework=" + framework, "-Dending=" + ending);
    }

    private static String block(String manual, String language) {
        return manual.split("```" + language)[1].split("```")[0].trim();
    }
}
