package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same classes give the same jar on any JDK, in any locale, time zone and folder, with any number of threads. */
class ReproducibleIT {
    /** Without the default entries, the manifest does not name the JDK. */
    private static final String CONFIGURATION =
            "<archive><manifest><addDefaultEntries>false</addDefaultEntries></manifest></archive>"
                    + "<instructions><X-Title>$(tolower;TITLE)</X-Title>";

    private static byte[] expected;

    @BeforeAll
    static void buildAsThisMachineIs(@TempDir Path folder) throws Exception {
        expected = bundle(folder, Path.of(System.getProperty("java.home")), "", 1);
    }

    @ParameterizedTest
    @CsvSource({
        "17, tr, Pacific/Kiritimati, ISO-8859-9, 8",
        "11, ar, America/St_Johns, US-ASCII, 1",
        "25, tr, Asia/Kathmandu, UTF-8, 8"
    })
    void givesTheSameBytes(
            int release, String language, String zone, String encoding, int threads, @TempDir Path folder)
            throws Exception {
        Optional<Path> jdk = VersionsIT.jdk(release);
        assumeTrue(jdk.isPresent(), "Set JAVA_HOME_" + release + "_X64");
        String options = " -Duser.language=" + language + " -Duser.timezone=" + zone + " -Dfile.encoding=" + encoding;

        assertThat(bundle(folder.resolve("In another place"), jdk.get(), options, threads))
                .isEqualTo(expected);
    }

    /** Each JDK's compiler writes other bytes, so the classes are those of the sample. */
    private static byte[] bundle(Path folder, Path jdk, String options, int threads) throws Exception {
        Checkout checkout = new Checkout("hello-bundle", folder).withJdk(jdk);
        checkout.write("pom.xml", Files.readString(checkout.file("pom.xml")).replace("<instructions>", CONFIGURATION));
        Jar sample = new Jar(HelloBundleIT.JAR);
        for (String name : sample.names()) {
            if (name.endsWith(".class")) {
                Path file = checkout.file("target/classes/" + name);
                Files.createDirectories(file.getParent());
                Files.write(file, sample.bytes(name));
            }
        }
        ProcessBuilder maven =
                checkout.command("--offline", "-Dproject.build.outputTimestamp=2024-03-05T23:20:30Z", "sheaf:bundle");
        maven.environment().merge("MAVEN_OPTS", options, String::concat);
        maven.environment().put("RAYON_NUM_THREADS", Integer.toString(threads));
        Command.output(0, maven);
        Path jar = checkout.file("target/hello-bundle-1.0.0.jar");
        assertThat(new Jar(jar).headers()).containsEntry("X-Title", "title");
        return Files.readAllBytes(jar);
    }
}
