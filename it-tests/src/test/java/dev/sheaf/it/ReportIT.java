package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The goals {@code export} and {@code readme}. */
class ReportIT {
    private final Sample all = new Sample("reports");

    @Test
    void theManualsFirstExampleGivesWhatItSays() throws IOException {
        String[] parts = Files.readString(Path.of("../docs/reports.md")).split("```\\w*\\R");
        assertThat(all.file("shop/pom.xml")).content().containsIgnoringWhitespaces(parts[1]);
        assertThat(all.file("shop/exports.twig")).hasContent(parts[3]);
        assertThat(all.file("shop/target/exports.md")).hasContent(parts[5]);
        assertThat(all.file("shop/target/metadata.json")).content().contains("\"symbolicName\": \"org.example.shop\"");
    }

    @Test
    void anAggregatorReportsOnThePomsAndJarsOfItsModules() {
        assertThat(all.file("target/all.xml"))
                .content()
                .containsIgnoringWhitespaces("<licenses><license><name>Apache-2.0</name></license></licenses>")
                .contains("<updateLocation>https://example.org/get</updateLocation>")
                .containsSubsequence("<bundleName>shop<", "<bundleName>The till<", "<title>Paying<");
        assertThat(all.file("till/target/all.xml")).doesNotExist();
        assertThat(all.file("readme.md")).content().contains("* [**shop**](shop)\n* [**The till**](till)\n");
    }

    @Test
    void anInstructionUsesAStylesheetAndAConfigurationOfThePom() {
        assertThat(all.file("till/target/names.txt")).hasContent("Parts of The till in winter!");
    }

    @Test
    void theReadmeTakesParametersPropertiesAndInstructions() {
        assertThat(all.file("till/readme.md"))
                .content()
                .startsWith("# ![](till.png) The till\n\nFresh and osgi\n\n## Links\n")
                .contains("### Paying\n\n```java\nprivate int coins;\n```");
    }

    // mends = module-not-in-build
    @Test
    void namesAnUnknownElementAndAModuleThatIsNotInTheBuild() throws IOException {
        assertThat(all.log())
                .containsPattern("<names> has the unknown element <varibles> .*till.pom.xml:\\d+")
                .containsOnlyOnce("The report leaves out the module shop")
                .doesNotContain("bundle-not-built");
    }

    @Test
    void skipWritesNothing() {
        assertThat(all.file("target/alone.xml")).exists();
        assertThat(all.file("target/skipped.xml")).doesNotExist();
    }
}
