package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The goals {@code generate} and {@code generate-test}. */
class GenerateIT {
    private final Sample templates = new Sample("generate/templates");

    @Test
    void compilesAndBundlesWhatJavaGenMade() throws IOException {
        assertThat(templates.file("target/generated-sources/javagen/org/example/shop/Sign.java"))
                .content()
                .contains("TEXT = \"CORNER SHOP\";");
        assertThat(templates.jar().names()).contains("org/example/shop/Sign.class");
    }

    @Test
    void theManualStartsWithThatSample() throws IOException {
        String manual = Files.readString(Path.of("../docs/generate.md"));
        String example = manual.split("```xml")[1].split("```")[0];
        assertThat(templates.file("pom.xml")).content().containsIgnoringWhitespaces(example);
    }

    @Test
    void runsAGeneratorThatWasCompiledAgainstBndlib() {
        assertThat(new Sample("generate/plugged").file("target/made/said.txt"))
                .hasContent("7|red|winter|piped|commons-lang3-3.22.0.jar");
    }

    @Test
    void runsEachStepInTheFirstBuildOnly() throws IOException {
        String log = new Sample("generate").log();
        for (String inputs : new String[] {"src/main/templates/**.java", "model/*.txt"}) {
            assertThat(log)
                    .containsOnlyOnce("Running the step for " + inputs)
                    .containsOnlyOnce("Up to date: the step for " + inputs);
        }
    }
}
