package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goal {@code compare}, after the replaced plugins have run, and the trial, which runs beside them. */
class CompareIT {
    private static final String TRIAL = "-Dsheaf.extension=compare";
    private static final String SUMMARY = "Sheaf's comparison: 2 of 3 modules identical";
    private static final String UPGRADE = "With felix-6.2.0: `java.*` is imported";

    private final Sample reactor = new Sample("old-plugins");

    @Test
    void findsTheReferenceVersionsIdenticalAndGivesBothTimes() throws IOException {
        assertThat(reactor.log())
                .containsPattern("felix-bundle: identical \\(maven-bundle-plugin 6.2.0 took \\d+ ms, Sheaf \\d+ ms\\)")
                .contains("bnd-manifest: identical (bnd-maven-plugin 7.4.0 took");
    }

    @Test
    void endsTheBuildWithWhatAnUpgradeWouldChange() throws IOException {
        assertThat(reactor.log())
                .contains("older-felix: 1 difference", "+ older-felix-1.2.3-upgraded.jar: Import-Package: java.lang")
                .containsSubsequence("BUILD SUCCESS", SUMMARY, UPGRADE, "compatibility to felix-5.1.4", "Time ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void aTrialFailsTheBuildAfterAllModules(String maven, @TempDir Path folder) throws Exception {
        Checkout checkout = new Checkout("old-plugins", folder).withExtension().withMaven(maven);
        String log = Command.output(
                1, checkout.command("--threads=2", "package", "sheaf:compare", TRIAL, "-Dsheaf.failOnDifference"));

        assertThat(log)
                .containsSubsequence(
                        "felix-bundle: identical (maven-bundle-plugin 6.2.0 took", "felix-bundle: identical")
                .containsSubsequence("older-felix: identical", "older-felix: 1 difference", "older-felix: 1 difference")
                .contains("bnd-manifest: identical (bnd-maven-plugin 7.4.0 took")
                .containsOnlyOnce(SUMMARY)
                .containsSubsequence("BUILD FAILURE", SUMMARY, UPGRADE, "Time ")
                .doesNotContain("SKIPPED", "with both times", "its own last output");
        Jar bundle = new Jar(checkout.file("felix-bundle/target/felix-bundle-1.2.3.jar"));
        assertThat(bundle.headers().get("Tool")).startsWith("Bnd");
    }

    @Test
    void aTrialTakesGoalsOnTheCommandLineAnEarlierBuildAndAFailure(@TempDir Path folder) throws Exception {
        Checkout checkout = new Checkout("old-plugins", folder).withExtension();
        String manifest = "felix-bundle/target/classes/META-INF/MANIFEST.MF";
        checkout.write(manifest, Files.readString(reactor.file(manifest)));
        checkout.write("bnd-manifest/bnd.bnd", "-includeresource: absent");
        String goal = "org.apache.felix:maven-bundle-plugin:6.2.0:manifest";
        String log = Command.output(
                1,
                checkout.command(
                        "--fail-at-end", "-pl=felix-bundle,bnd-manifest,older-felix", "process-classes", goal, TRIAL));

        assertThat(log)
                .containsSubsequence(":manifest (default-cli) @ felix-bundle", "felix-bundle: identical")
                .containsSubsequence(SUMMARY, "Not compared, because the old plugin failed", "bnd-manifest")
                .contains("could read its own last output in felix-bundle", "The build failed");
    }

    @Test
    void leavesTheOldPluginsBundleBesideItsOwn() throws IOException {
        Sample module = new Sample("old-plugins/felix-bundle");
        assertThat(module.jar().headers().get("Tool")).startsWith("Bnd");
        Jar own = new Jar(module.file("target/sheaf/compare/felix-bundle-1.2.3.jar"));
        assertThat(own.headers().get("Tool")).startsWith("Sheaf");
    }
}
