package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The POMs that Maven reads in every user's build. They lead it to no other POM. */
class InstalledPomIT {
    @Test
    void thePluginsStandsAloneAndNamesTheMavenThatItNeeds() {
        assertThat(Sample.ofSheaf("sheaf-maven-plugin", "pom"))
                .content()
                .doesNotContain("<parent>", "<dependency>")
                .contains("<maven>3.6.3</maven>");
    }

    @Test
    void theExtensionsStandsAlone() {
        assertThat(Sample.ofSheaf("sheaf-maven-extension", "pom")).content().doesNotContain("<parent>", "<dependency>");
    }
}
