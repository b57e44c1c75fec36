package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** The goals {@code wrap}, {@code bundleall} and {@code instructions}. */
class WrapIT {
    private static final String LANG = "org.apache.commons.lang3_3.22.0.jar";
    private static final String JUNIT = "junit_4.13.2.jar";

    private final Sample sample = new Sample("wrapped-dependencies");

    @Test
    void wrapTakesDirectDependenciesAndBundleallAll() {
        assertThat(sample.file("target/direct").toFile().list()).containsExactlyInAnyOrder(LANG, JUNIT);
        assertThat(sample.file("target/all").toFile().list())
                .containsExactlyInAnyOrder(LANG, JUNIT, "org.hamcrest.core_1.3.0.jar");
    }

    @Test
    void aPlainJarGetsItsOwnExportsAndImportsAndABundleStays() throws IOException {
        assertThat(sample.file("target/direct/" + LANG)).hasSameBinaryContentAs(Sample.library());
        try (JarFile jar = new JarFile(sample.file("target/direct/" + JUNIT).toFile())) {
            Attributes headers = jar.getManifest().getMainAttributes();
            assertThat(headers.getValue("Export-Package"))
                    .contains("org.junit.runner;")
                    .doesNotContain(",org.hamcrest;");
            assertThat(headers.getValue("Import-Package")).contains("org.hamcrest");
            assertThat(jar.getEntry("org/junit/Test.class")).isNotNull();
        }
    }

    @Test
    void instructionsAreWritten() {
        assertThat(sample.file("target/instructions.bnd")).content().contains("\nBundle-Vendor=Example\n");
    }
}
