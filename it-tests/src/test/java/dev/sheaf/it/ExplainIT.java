package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goal {@code explain} as a user starts it. The tests in {@code rust/explain} open the pages that it writes. */
class ExplainIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^\\$ mvn (-q sheaf:explain[^\n]*)\n(.*?)^```");

    private final Sample sample = new Sample("explain");

    /** Runs Maven on a sample whose build has fetched all that it needs. */
    static String maven(Sample sample, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(Sample.setting("maven"), "bin/mvn").toString(),
                "--batch-mode",
                "--offline",
                "--settings=" + Path.of(Sample.setting("samples"), "interpolated-settings.xml"),
                "--file=" + sample.file("pom.xml"),
                "-Dmaven.repo.local=" + Sample.setting("repository")));
        command.addAll(List.of(arguments));
        // Debian's Maven resets the colours even in batch mode.
        return Command.output(0, command.toArray(new String[0])).replace("\u001b[0m", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/explain.md"})
    void givesTheAnswersThatTheDocumentationShows(String page) throws Exception {
        String text = Files.readString(Path.of("..", page)).replace("\r\n", "\n");
        List<MatchResult> examples = EXAMPLE.matcher(text).results().collect(Collectors.toList());
        assertThat(examples).isNotEmpty();
        for (MatchResult example : examples) {
            assertThat(maven(sample, example.group(1).split(" "))).isEqualToNormalizingNewlines(example.group(2));
        }
    }

    @Test
    void writesThePageAndTouchesNothingElse() throws Exception {
        Path page = sample.file("target/sheaf/report.html");
        Files.deleteIfExists(page);
        Map<Path, String> before = times();

        assertThat(maven(sample, "sheaf:explain", "-Dformat=html")).contains(page.toString());

        Map<Path, String> after = times();
        assertThat(after.remove(page)).isNotNull();
        assertThat(after).isEqualTo(before);
    }

    /** 500 packages that use each other, three libraries and the JDK. */
    @Test
    void writesThePageOfALargeBundle() throws Exception {
        Sample large = new Sample("explain-many-packages");
        String[] used = {
            "org.slf4j.Logger", "com.google.gson.Gson", "javax.inject.Provider<String>", "javax.sql.DataSource",
            "com.google.gson.stream.JsonReader", "javax.naming.Name", "org.w3c.dom.Node", "org.slf4j.spi.MDCAdapter"
        };
        for (int number = 0; number < 500; number++) {
            String name = packageName(number);
            Path file = large.file("src/main/java/" + name.replace('.', '/') + "/Part.java");
            Files.createDirectories(file.getParent());
            String source = "package %s; public interface Part { %s tool(); %s.Part next(); }";
            Files.writeString(
                    file, String.format(source, name, used[number / 7 % used.length], packageName(number / 2)));
        }

        maven(large, "compile", "sheaf:explain", "-Dformat=html");

        assertThat(large.file("target/sheaf/report.html")).content().contains(packageName(499));
    }

    private static String packageName(int number) {
        String[] areas = {"billing", "catalog", "orders", "impl", "shipping"};
        return "org.example.mall." + areas[number / 100] + ".unit" + (100 + number % 100);
    }

    private Map<Path, String> times() throws IOException {
        Map<Path, String> times = new TreeMap<>();
        try (Stream<Path> files = Files.walk(sample.file(""))) {
            for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
                times.put(file, Files.getLastModifiedTime(file).toString());
            }
        }
        return times;
    }
}
