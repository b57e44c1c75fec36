package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Embed-Dependency, with {@code unpackBundle} and {@code createDependencyReducedPom}. */
class EmbeddingIT {
    private static final String LIBRARY = Sample.library().getFileName().toString();

    private final Sample nested = new Sample("parallel-reactor/nested-jar");
    private final Sample inlined = new Sample("parallel-reactor/inlined-and-unpacked");

    @Test
    void aNestedJarIsOnTheBundleClassPathAndIsNotImported() throws IOException {
        assertThat(nested.jar().clauses("Bundle-ClassPath")).containsExactly(".", LIBRARY);
        assertThat(nested.jar().clauses("Import-Package")).isNotEmpty().noneMatch(it -> it.contains("commons"));
        assertThat(Sample.library()).hasBinaryContent(nested.jar().bytes(LIBRARY));
    }

    @Test
    void theReducedPomIsTheOneInstalled() {
        assertThat(nested.installed(".pom"))
                .hasSameBinaryContentAs(nested.file("dependency-reduced-pom.xml"))
                .content()
                .contains("<artifactId>slf4j-api</artifactId>")
                .doesNotContain("<artifactId>commons-lang3</artifactId>");
    }

    @Test
    void unpackingPutsWhatIsEmbeddedInTheOutputDirectory() throws IOException {
        String copied = "org/apache/commons/lang3/StringUtils.class";
        assertThat(inlined.file("target/classes/" + copied))
                .hasBinaryContent(inlined.jar().bytes(copied));
        assertThat(nested.file("target/classes/" + LIBRARY))
                .hasBinaryContent(nested.jar().bytes(LIBRARY));
    }
}
