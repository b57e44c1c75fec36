package dev.sheaf.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.plugin.Builder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds under locales that are not UTF-8. It makes them with {@code localedef}, from Debian's package locales. */
@EnabledOnOs(OS.LINUX)
class LocaleIT {
    private static final String SAMPLE = "interpolated-paths";

    /**
     * This JVM may have no name for the folder, so the folder has that name only while a build runs. The local
     * repository is reached through it too.
     */
    private static final String IN_RENAMED_FOLDER = String.join(
            "\n",
            "top=$PWD; name=$(printf \"$1\"); sample=$2; repository=$3; shift 3",
            "mv work \"$name\" && ln -s \"$repository\" \"$name/repository\" && cd \"$name/$sample\" || exit 99",
            "\"$@\" \"-Dmaven.repo.local=$top/$name/repository\"; status=$?",
            "cd \"$top\" && rm \"$name/repository\" && mv \"$name\" work && exit $status");

    @TempDir
    Path top;

    @TempDir
    Path locales;

    @ParameterizedTest
    @CsvSource({
        "ISO-8859-1, josé, UTF-8",
        "ISO-8859-1, josé, ISO-8859-1",
        "KOI8-R, проект, KOI8-R",
        "EUC-JP, 日本, EUC-JP",
        "GBK, josé, UTF-8"
    })
    void buildsTheSameBundleInTheSamePlace(String locale, String name, String onDisk) throws Exception {
        Checkout checkout = new Checkout(SAMPLE, top.resolve("work"));
        mvn(checkout, 0, locale, name.getBytes(onDisk), "package");

        Jar built = new Jar(checkout.file("target/" + SAMPLE + "-1.2.3.jar"));
        Jar expected = new Sample(SAMPLE).jar();
        assertThat(built.names()).isEqualTo(expected.names()).contains("org/example/paths/Sign.class", "parent.xml");
        assertThat(built.clauses("Export-Package")).isEqualTo(expected.clauses("Export-Package"));
        String base = top.toRealPath() + "/" + name + "/" + SAMPLE;
        assertThat(built.headers())
                .containsEntry("Bundle-Name", "José")
                .containsEntry("Bundle-Description", "josé/josÃ© 日本")
                .containsEntry("Notes", base + "/notes");
        assertThat(built.bytes("template.txt")).asString(UTF_8).isEqualTo("folder=" + base + "/notes\n");
        assertThat(built.bytes("literal.txt")).asString(UTF_8).isEqualTo(base + "/target");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void runsGenerators(String onDisk) throws Exception {
        Checkout checkout = new Checkout("generate", top.resolve("work"));
        mvn(checkout, 0, "ISO-8859-1", "josé".getBytes(onDisk), "package");

        assertThat(checkout.file("templates/target/classes/org/example/shop/Sign.class"))
                .exists();
        assertThat(checkout.file("plugged/target/made/said.txt"))
                .hasContent("7|red|winter|piped|commons-lang3-3.22.0.jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void runsJavaPlugins(String onDisk) throws Exception {
        Checkout checkout = new Checkout("plugins", top.resolve("work"));
        mvn(checkout, 0, "ISO-8859-1", "josé".getBytes(onDisk), "package");

        Jar built = new Jar(checkout.file("ruled/target/ruled-1.2.3.jar"));
        Jar expected = new Sample("plugins/ruled").jar();
        assertThat(built.names()).isEqualTo(expected.names());
        assertThat(built.headers().keySet()).isEqualTo(expected.headers().keySet());
    }

    @Test
    void namesTheJarInTheLocalesEncoding() throws Exception {
        Checkout checkout = withFinalName("josé");
        mvn(checkout, 0, "ISO-8859-1", "plain".getBytes(UTF_8), "package");

        assertThat(jars(checkout)).containsExactly("jos%E9.jar");
    }

    // mends = unencodable-path
    @Test
    void refusesAJarThatThePosixLocaleCannotName() throws Exception {
        Checkout checkout = withFinalName("josé");
        String log = mvn(checkout, 1, null, "plain".getBytes(UTF_8), "package");

        assertThat(log).contains("of finalName", "(unencodable-path)", "LC_ALL=C.UTF-8");
        assertThat(jars(checkout)).isEmpty();

        mvn(checkout, 0, "UTF-8", "plain".getBytes(UTF_8), "package");
        assertThat(jars(checkout)).containsExactly("jos%C3%A9.jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void aProgramReadsTheJarThatItsBuilderWrote(String onDisk) throws Exception {
        assertThat(program(0, "ISO-8859-1", "josé".getBytes(onDisk))).contains("The jar has note.txt");
    }

    @Test
    void aBuilderRefusesAWorkingFolderThatThePosixLocaleCannotName() throws Exception {
        assertThat(program(1, null, "josé".getBytes(UTF_8))).contains("its working folder", "LC_ALL=C.UTF-8");
    }

    private String program(int status, String encoding, byte[] name) throws Exception {
        Checkout checkout = new Checkout(SAMPLE, top.resolve("work"));
        String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
        ProcessBuilder program =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Program.class.getName());
        return run(program, checkout, status, encoding, name);
    }

    private Checkout withFinalName(String name) throws IOException {
        Checkout checkout = new Checkout(SAMPLE, top.resolve("work"));
        checkout.write("pom.xml", Files.readString(checkout.file("pom.xml")).replace("${jar}", name));
        return checkout;
    }

    /** The bytes of each jar's name, escaped as in a URI. */
    private static List<String> jars(Checkout checkout) throws IOException {
        try (Stream<Path> files = Files.list(checkout.file("target"))) {
            return files.map(file -> file.toUri().getRawPath().replaceAll(".*/", ""))
                    .filter(name -> name.endsWith(".jar"))
                    .collect(toList());
        }
    }

    private String mvn(Checkout checkout, int status, String encoding, byte[] name, String goal) throws Exception {
        ProcessBuilder maven = checkout.command(goal);
        maven.command().removeIf(word -> word.startsWith("-Dmaven.repo.local="));
        return run(maven, checkout, status, encoding, name);
    }

    /** Runs a program below a folder of that name. Without an encoding, it runs under the POSIX locale. */
    private String run(ProcessBuilder program, Checkout checkout, int status, String encoding, byte[] name)
            throws Exception {
        StringBuilder octal = new StringBuilder();
        for (byte each : name) {
            octal.append(String.format("\\%03o", each));
        }
        String sample = checkout.file("").getFileName().toString();
        List<String> shell =
                List.of("sh", "-c", IN_RENAMED_FOLDER, "sh", octal.toString(), sample, Sample.setting("repository"));
        program.directory(top.toFile()).command().addAll(0, shell);
        if (encoding != null) {
            Command.output(0, "localedef", "-i", "C", "-f", encoding, locales + "/legacy");
        }
        program.environment().put("LOCPATH", locales.toString());
        program.environment().put("LC_ALL", encoding == null ? "POSIX" : "legacy");

        String log = Command.output(status, program);
        assertThat(top.toFile().list()).containsExactly("work");
        assertThat(log).doesNotContain("sheaf-paths-");
        return log;
    }

    /** Writes a jar whose name is not ASCII, and opens it. */
    static final class Program {
        public static void main(String[] arguments) throws Exception {
            File file = new File("../año.jar");
            try (Builder builder = new Builder()) {
                builder.setProperty("Bundle-SymbolicName", "notes");
                builder.setProperty("-includeresource", "notes/note.txt");
                builder.build().write(file);
                try (ZipFile jar = new ZipFile(file)) {
                    System.out.println("The jar has " + jar.getEntry("note.txt"));
                }
            }
        }
    }
}
