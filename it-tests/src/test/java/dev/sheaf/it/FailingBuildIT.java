package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a user sees after a mistake in the instructions. */
class FailingBuildIT {
    private final Sample reactor = new Sample("failing-builds");
    private final Sample module = new Sample("failing-builds/missing-resource");

    @Test
    void namesTheLineOfThePom() throws IOException {
        Path pom = module.file("pom.xml");
        List<String> lines = Files.readAllLines(pom);
        int line = IntStream.rangeClosed(1, lines.size())
                .filter(number -> lines.get(number - 1).contains("<Include-Resource>"))
                .findFirst()
                .orElseThrow();
        assertThat(reactor.log())
                .contains(pom + ":" + line + ": Include-Resource: no-such-file.txt (missing-resource)");
    }

    @Test
    void failsWithoutAStackTraceOrAJar() throws IOException {
        assertThat(reactor.log())
                .containsPattern("Failed to execute goal .*:bundle .* on project missing-resource")
                .doesNotContainPattern("\n\\s+at ");
        assertThat(module.built(".jar")).doesNotExist();
    }
}
