package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

/** The goal {@code rebundle}, after the real maven-shade-plugin. */
class RebundleIT extends InEachFramework {
    private final Sample sample = new Sample("shaded-bundle");

    @Test
    void theInstalledJarStartsWithoutTheLibrary() throws Exception {
        container().start(sample.installed(".jar"));

        assertThat(container().service(String.class.getName())).isEqualTo("Shaded");
    }

    @Test
    void theManifestFromBeforeShadingNeedsTheLibrary() {
        assertThatExceptionOfType(BundleException.class)
                .isThrownBy(() -> container().start(sample.file("target/original-shaded-bundle-1.2.3.jar")))
                .withMessageContaining("org.apache.commons.lang3");
    }

    @Test
    void theHeaderOfShadeStaysAndNothingWarnsOfTheRelocation() throws IOException {
        assertThat(sample.jar().headers()).containsEntry("Release-Train", "autumn");
        assertThat(sample.log()).contains("drops Import-Package: ").doesNotContain("relocated-import");
    }
}
