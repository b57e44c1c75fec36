package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goal {@code compare}, after the replaced plugins have run. */
class CompareIT {
    private final Sample reactor = new Sample("old-plugins");

    @Test
    void findsTheReferenceVersionsIdenticalAndGivesBothTimes() throws IOException {
        assertThat(reactor.log())
                .containsPattern("felix-bundle: identical \\(maven-bundle-plugin 6.2.0 took \\d+ ms, Sheaf \\d+ ms\\)")
                .contains("bnd-manifest: identical (bnd-maven-plugin 7.4.0 took");
    }

    @Test
    void listsWhatAnOlderVersionDoesDifferently() throws IOException {
        assertThat(reactor.log())
                .contains("older-felix: 1 difference", "+ classes/META-INF/MANIFEST.MF: Import-Package: java.lang");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void worksOnEachMaven(String maven, @TempDir Path folder) throws Exception {
        String goal = "dev.sheaf:sheaf-maven-plugin:" + Sample.setting("version") + ":compare";
        assertThat(new Checkout("old-plugins", folder).withMaven(maven).mvn("package", goal))
                .contains("felix-bundle: identical", "bnd-manifest: identical (bnd-maven-plugin 7.4.0 took");
    }

    @Test
    void leavesTheOldPluginsBundleBesideItsOwn() throws IOException {
        Sample module = new Sample("old-plugins/felix-bundle");
        assertThat(module.jar().headers().get("Tool")).startsWith("Bnd");
        Jar own = new Jar(module.file("target/sheaf/compare/felix-bundle-1.2.3.jar"));
        assertThat(own.headers().get("Tool")).startsWith("Sheaf");
    }
}
