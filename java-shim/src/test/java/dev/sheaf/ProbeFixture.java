package dev.sheaf;

import static dev.sheaf.ProbeJar.filesUnder;
import static java.util.Collections.singletonList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The folders and helpers for tests that have the {@link Probe} load the library. */
abstract class ProbeFixture {
    static final List<String> ANSWERED = singletonList(Probe.ANSWER);

    private static ProbeJar probe;

    private Path home;

    @BeforeAll
    static void packProbe(@TempDir Path folder) throws Exception {
        probe = new ProbeJar(folder.resolve("probe.jar"));
    }

    @BeforeEach
    void nameHome(@TempDir Path folder) {
        home = folder;
    }

    static ProbeJar probe() {
        return probe;
    }

    Path home() {
        return home;
    }

    Path cache() {
        return home.resolve("cache");
    }

    /** It is missing unless a test makes it, so that no fallback goes unnoticed. */
    Path temporary() {
        return home.resolve("temporary");
    }

    Path fillCache() throws IOException, InterruptedException {
        assertEquals(ANSWERED, run(1));
        List<Path> copies = filesUnder(cache().resolve("sheaf"));
        assertEquals(1, copies.size(), copies.toString());
        return copies.get(0);
    }

    List<String> run(int loaders, String... more) throws IOException, InterruptedException {
        return probe.run(cache().toString(), loaders, properties(more));
    }

    List<String> properties(String... more) {
        List<String> properties = new ArrayList<>(Arrays.asList(more));
        properties.add("user.home=" + home);
        properties.add("java.io.tmpdir=" + temporary());
        return properties;
    }

    static void assertMentions(List<String> output, Object... parts) {
        for (Object part : parts) {
            assertTrue(String.join("\n", output).contains(part.toString()), output + " does not mention " + part);
        }
    }
}
