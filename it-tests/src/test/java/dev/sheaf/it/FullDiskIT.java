package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A write that fails halfway. A limit on the size of files stands in for a full disk, and needs no privilege. */
@DisabledOnOs(OS.WINDOWS)
class FullDiskIT {
    /** A block has 512 or 1,024 bytes, by shell. Either way the JVM has room, and the bundle of 700 kB has not. */
    private static final String WITH_LITTLE_ROOM = "ulimit -f 256 && exec \"$0\" \"$@\"";

    private final Sample sample = new Sample("full-disk");

    @Test
    void failsTheBuildAndKeepsTheLastGoodJar() throws Exception {
        Path jar = sample.built(".jar");
        byte[] lastGood = Files.readAllBytes(jar);
        List<Path> files = filesBeside(jar);

        String log = Command.output(
                1,
                "sh",
                "-c",
                WITH_LITTLE_ROOM,
                Path.of(Sample.setting("maven"), "bin/mvn").toString(),
                "--batch-mode",
                "--offline",
                "--settings=" + Path.of(Sample.setting("samples"), "interpolated-settings.xml"),
                "--file=" + sample.file("pom.xml"),
                "-Dmaven.repo.local=" + Sample.setting("repository"),
                "-Dedition=second",
                "sheaf:bundle");

        assertThat(log.lines()).anySatisfy(line -> assertThat(line).contains("[ERROR]", jar.toString(), "too large"));
        assertThat(log).doesNotContainPattern("\n\\s+at ");
        assertThat(jar).hasBinaryContent(lastGood);
        assertThat(filesBeside(jar)).isEqualTo(files);
    }

    private static List<Path> filesBeside(Path file) throws IOException {
        try (Stream<Path> files = Files.list(file.getParent())) {
            return files.sorted().collect(Collectors.toList());
        }
    }
}
