package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The POMs that Maven reads in every user's build. They lead it to no other POM. */
class InstalledPomIT {
    @Test
    void thePluginsStandsAloneAndNamesTheMavenThatItNeeds() {
        assertThat(pom("sheaf-maven-plugin"))
                .content()
                .doesNotContain("<parent>", "<dependency>")
                .contains("<maven>3.6.3</maven>");
    }

    @Test
    void theExtensionsStandsAlone() {
        assertThat(pom("sheaf-maven-extension")).content().doesNotContain("<parent>", "<dependency>");
    }

    private static Path pom(String artifact) {
        String version = Sample.setting("version");
        return Path.of(Sample.setting("repository"), "dev/sheaf", artifact, version, artifact + "-" + version + ".pom");
    }
}
