package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Java classes in {@code -plugin}, from the dependencies of the plugin element. */
class PluginsIT {
    private final Sample sample = new Sample("plugins");

    @Test
    void aPluginForSheafSeesTheImports() throws IOException {
        assertThat(sample.log()).contains("org.example.ruled should not import javax.swing");
    }

    @Test
    void aPluginForBndlibRunsOnTheBndlibThatMavenResolved() throws IOException {
        assertThat(new Sample("plugins/ruled").jar().headers())
                .containsEntry("X-Census", "[org.example.ruled.Window] on 7");
    }

    @Test
    void theManualStartsWithThatSample() throws IOException {
        String manual = Files.readString(Path.of("../docs/plugins.md"));
        assertThat(sample.file("house-rules/src/main/java/org/example/rules/Discouraged.java"))
                .content()
                .contains(manual.split("```java")[1].split("```")[0]);
        assertThat(sample.file("ruled/pom.xml"))
                .content()
                .containsIgnoringWhitespaces(manual.split("```xml")[1].split("```")[0]);
    }
}
