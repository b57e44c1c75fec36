package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Maven extension, on a build whose POMs name only the replaced plugins. */
class ExtensionIT {
    private static final String VERSION = Sample.setting("version");
    private static final String BUNDLE = "felix-bundle/target/felix-bundle-1.2.3.jar";
    private static final String BNDLIB_IS_LOADED = "Included: biz.aQute.bnd:biz.aQute.bndlib";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void runsEachReplacedGoalOnSheaf(String maven) throws Exception {
        Checkout checkout = switched().withMaven(maven);
        String log = checkout.mvn("--threads=2", "package", "sheaf:explain");

        assertThat(log)
                .containsOnlyOnce("replaces maven-bundle-plugin 6.2.0, with compatibility felix-6.2.0")
                .containsOnlyOnce("replaces maven-bundle-plugin 5.1.4, with compatibility felix-5.1.4")
                .containsOnlyOnce("replaces maven-bundle-plugin 5.1.4, with compatibility felix-6.2.0")
                .containsOnlyOnce("replaces bnd-maven-plugin 7.4.0")
                .containsOnlyOnce("maven-bundle-plugin 2.5.4 is older than")
                .containsPattern("--- \\S*bundle\\S*:2.5.4:cleanVersions")
                .doesNotContainPattern("--- (maven-bundle-plugin|bundle|bnd\\S*):[5-7]")
                .doesNotContain("'compatibility' is unknown")
                .contains("macro: absent [", "macro: missing [")
                .containsOnlyOnce("] (unknown-macro)\n  Define it as a property")
                .containsPattern("--- sheaf\\S*:" + VERSION + ":explain \\(default-cli\\) @ felix-bundle");
        assertThat(checkout.file("older-felix/target/classes/META-INF/MANIFEST.MF"))
                .content()
                .doesNotContain("java.lang");
        assertThat(new Jar(checkout.file("older-felix/target/older-felix-1.2.3-upgraded.jar")).headers())
                .containsEntry("Import-Package", "java.lang");
        Jar bundle = new Jar(checkout.file(BUNDLE));
        assertThat(bundle.headers()).containsEntry("X-Archive", "kept").containsEntry("X-Instruction", "kept");
        assertThat(bundle.headers().get("Tool")).startsWith("Sheaf");
        Jar processed = new Jar(checkout.file("bnd-manifest/target/bnd-manifest-1.2.3.jar"));
        assertThat(checkout.file("bnd-manifest/target/sheaf/written.json")).exists();
        assertThat(processed.names()).contains("org/example/felix/Clock.class");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void loadsAnOldPluginsDependenciesOnlyForAGoalOfItsOwn(String maven) throws Exception {
        Checkout checkout = switched().withMaven(maven);
        String pom = Files.readString(checkout.file("bnd-manifest/pom.xml"))
                .replaceFirst("(?s)(?<=7.4.0</version>).*?</dependencies>", "<extensions>true</extensions>")
                .replace("bnd-process</goal>", "jar</goal>");
        checkout.write("bnd-manifest/pom.xml", pom);
        checkout.write("bnd-manifest/bnd.bnd", "");

        assertThat(checkout.mvn("-X", "-pl", "felix-bundle,bnd-manifest", "package"))
                .containsPattern("--- sheaf\\S*:jar ")
                .doesNotContainPattern("--- \\S*:jar \\(default-jar")
                .doesNotContainPattern(BNDLIB_IS_LOADED);
        assertThat(checkout.mvn("-X", "-pl", "felix-bundle", "org.apache.felix:maven-bundle-plugin:ant"))
                .containsPattern(BNDLIB_IS_LOADED);
        assertThat(checkout.file("felix-bundle/maven-build.bnd")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16"})
    void worksFromTheClassPathAndInstallsThePomAsItIs(String maven) throws Exception {
        Checkout checkout = new Checkout("old-plugins", folder).withMaven(maven);
        Path jar = Sample.ofSheaf("sheaf-maven-extension", "jar");
        String log = checkout.mvn(
                "-Dmaven.ext.class.path=" + jar,
                "-pl=felix-bundle",
                "install",
                "sheaf:help",
                "biz.aQute.bnd:bnd-maven-plugin:7.4.0:help");

        assertThat(log).containsPattern("--- sheaf\\S*:bundle ").containsPattern("--- bnd\\S*:7.4.0:help ");
        assertThat(new Sample("old-plugins/felix-bundle").installed(".pom"))
                .hasSameBinaryContentAs(checkout.file("felix-bundle/pom.xml"));
    }

    @Test
    void aPropertyTurnsItOff() throws Exception {
        Checkout checkout = switched();
        assertThat(checkout.mvn("-Dsheaf.extension=false", "-pl=felix-bundle", "package"))
                .doesNotContain("Sheaf");
        assertThat(new Jar(checkout.file(BUNDLE)).headers().get("Tool")).startsWith("Bnd");
    }

    @Test
    void leavesTheBuildToTheOldPluginOnAnUnknownPlatform() throws Exception {
        Checkout checkout = switched();
        assertThat(checkout.mvn("-Dos.arch=z80", "-pl=felix-bundle", "package"))
                .containsPattern("WARNING.*maven-bundle-plugin 6.2.0 stays in use.* on z80.*-Dsheaf.library=PATH");
        assertThat(new Jar(checkout.file(BUNDLE)).headers().get("Tool")).startsWith("Bnd");
    }

    @Test
    void explainsAProjectThatIsConfiguredForBndProcess() throws Exception {
        assertThat(switched()
                        .mvn(
                                "--offline",
                                "-pl=bnd-manifest",
                                "-am",
                                "compile",
                                "sheaf:explain",
                                "-Dpackage=org.example.felix"))
                .containsPattern("Private-Package: org.example.felix.*bnd.bnd:1");
    }

    private Checkout switched() throws IOException {
        return new Checkout("old-plugins", folder).withExtension();
    }
}
