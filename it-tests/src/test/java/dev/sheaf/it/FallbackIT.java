package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The extension in the place of bnd's export, testing and run plugins, which stay in use for some bndruns. */
class FallbackIT {
    private static final String RESOLVING = "<resolve>true</resolve><failOnChanges>false</failOnChanges>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void bndExportsOnlyTheBndrunThatNeedsIt(String maven) throws Exception {
        Checkout copy = Application.copy(folder).withExtension().withMaven(maven);
        copy.write("shop-stripped.bndrun", "-include: ~shop.bndrun\n-executable: strip='OSGI-OPT/*'");
        Application.setPlugins(
                copy,
                Application.plugin("export", "export", RESOLVING + "<bndruns><include>shop*.bndrun</include></bndruns>")
                        + Application.plugin("indexer", "index", "<localURLs>REQUIRED</localURLs>")
                        + Application.plugin("run", "run", ""));
        assertThat(copy.mvn("install"))
                .containsPattern("bnd-export-maven-plugin stays in use for \\S*shop-stripped.bndrun: .* -executable")
                .contains(
                        "the parameter bndrun names no file", "application-1.2.3-shop.jar", "application-1.2.3.xml.gz")
                .contains("application-1.2.3-shop-stripped.jar")
                .doesNotContainPattern("--- bnd")
                .doesNotContain("Sheaf's goal", "is unknown for plugin");
        assertThat(new Jar(copy.file("target/shop.jar")).headers().get("Main-Class"))
                .startsWith("dev.sheaf.");
        Jar theirs = new Jar(copy.file("target/shop-stripped.jar"));
        assertThat(theirs.headers().get("Main-Class")).startsWith("aQute.");
        assertThat(theirs.names()).contains("jar/application-1.2.3.jar");
    }

    @Test
    void aFailureOfBndsTestingFailsTheBuild() throws Exception {
        Checkout copy = Application.copy(folder).withExtension();
        Application.append(copy, "test.bndrun", "-runtrace: true\n-runproperties: greeting=Bye");
        String testing = RESOLVING + "<bndruns><bndrun>test.bndrun</bndrun></bndruns><scopes>compile,test</scopes>"
                + "<bundles><bundle>target/application-1.2.3-tests.jar</bundle></bundles>";
        Application.setPlugins(copy, Application.plugin("testing", "testing", testing));
        assertThat(Command.output(1, copy.command("verify")))
                .containsSubsequence("stays in use for", "-runtrace", "but was: <Bye, world>", "(fallback-failed)");
    }

    @Test
    void runStartsInThePhasePackageOnlyIfItNamesItsBndrun() throws Exception {
        Checkout copy = Application.copy(folder);
        Application.append(copy, "shop.bndrun", "-runtimeout: 3000");
        Application.replace(copy, "pom.xml", "<goal>bnd-export</goal>", "<goal>run</goal>");
        assertThat(copy.mvn("package")).contains("the parameter bndrun names no file");
        assertThat(Command.output(123, copy.command("package", "-Dbnd.run.file=shop.bndrun")))
                .contains("did not end within 3000 ms");
    }
}
