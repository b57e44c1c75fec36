package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The README's example on each Maven and JDK. A JDK that the machine lacks is skipped. */
class VersionsIT {
    @TempDir
    Path folder;

    /** Only the first runs of a Maven may download, since another JDK may not trust the same certificates. */
    @ParameterizedTest
    @CsvSource({"3.6.3, 17", "3.9.16, 17", "4.0.0-rc-4, 17", "3.6.3, 11", "3.9.16, 11", "3.9.16, 25", "4.0.0-rc-4, 25"})
    void buildsTheSameBundleWithoutAWarning(String maven, int release) throws Exception {
        Optional<Path> jdk = jdk(release);
        assumeTrue(jdk.isPresent(), "Set JAVA_HOME_" + release + "_X64");
        Checkout checkout =
                new Checkout("hello-bundle", folder).withMaven(maven).withJdk(jdk.get());
        String log =
                Runtime.version().feature() == release ? checkout.mvn("package") : checkout.mvn("--offline", "package");

        assertThat(log).doesNotContain("called by dev.sheaf", "[WARNING] Bundle", "[WARNING] Parameter");
        Jar built = new Jar(checkout.file("target/hello-bundle-1.0.0.jar"));
        Jar expected = new Jar(HelloBundleIT.JAR);
        assertThat(built.names()).isEqualTo(expected.names());
        for (String header : List.of("Import-Package", "Export-Package", "Require-Capability", "Bundle-Name")) {
            assertThat(built.clauses(header)).isEqualTo(expected.clauses(header));
        }
        assertThat(built.headers()).containsEntry("Build-Jdk-Spec", Integer.toString(release));
    }

    /** The script of a newer Maven allows native access itself. */
    @Test
    void aJvmThatDeniesNativeAccessIsToldHowToAllowIt() throws Exception {
        Optional<Path> jdk = jdk(25);
        assumeTrue(jdk.isPresent(), "Set JAVA_HOME_25_X64");
        Checkout own = new Checkout("hello-bundle", folder.resolve("own")).withMaven("3.6.3");
        own.mvn("compile");
        Checkout switched = new Checkout("hello-bundle", folder.resolve("old"))
                .withMaven("3.6.3")
                .withExtension();
        switched.write(
                "pom.xml",
                Files.readString(switched.file("pom.xml"))
                        .replace("dev.sheaf", "org.apache.felix")
                        .replace("sheaf-maven-plugin", "maven-bundle-plugin")
                        .replace(Sample.setting("version"), "6.2.0"));
        switched.mvn("package", "-Dsheaf.extension=false");

        String remedy = "--enable-native-access=ALL-UNNAMED";
        for (Checkout checkout : List.of(own, switched)) {
            checkout.withJdk(jdk.get()).write(".mvn/jvm.config", "--illegal-native-access=deny");
        }
        assertThat(Command.output(1, own.command("--offline", "package"))).contains(remedy, ".mvn/jvm.config");
        assertThat(switched.mvn("--offline", "package")).contains("maven-bundle-plugin 6.2.0 stays in use", remedy);
        own.write(".mvn/jvm.config", "--illegal-native-access=deny " + remedy);
        own.mvn("--offline", "package");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sheaf-java-shim", "sheaf-maven-plugin", "sheaf-maven-extension"})
    void isCompiledForJava8(String artifact) throws IOException {
        Jar jar = new Jar(Sample.ofSheaf(artifact, "jar"));
        assertThat(jar.names())
                .filteredOn(name -> name.endsWith(".class"))
                .map(name -> (int) ByteBuffer.wrap(jar.bytes(name)).getShort(6))
                .containsOnly(52);
    }

    /** From the variable that GitHub's runners set, or where Linux installs one. */
    static Optional<Path> jdk(int release) throws IOException {
        String named = System.getenv("JAVA_HOME_" + release + "_X64");
        if (named != null) {
            return Optional.of(Path.of(named));
        }
        List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
        for (File home :
                Optional.ofNullable(new File("/usr/lib/jvm").listFiles()).orElse(new File[0])) {
            homes.add(home.toPath());
        }
        for (Path home : homes) {
            Path file = home.resolve("release");
            if (Files.exists(file) && Files.readString(file).contains("JAVA_VERSION=\"" + release)) {
                return Optional.of(home);
            }
        }
        return Optional.empty();
    }
}
