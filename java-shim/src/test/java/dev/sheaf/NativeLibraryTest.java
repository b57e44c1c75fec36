package dev.sheaf;

import static dev.sheaf.ProbeJar.filesUnder;
import static java.util.Collections.emptyList;
import static java.util.Collections.nCopies;
import static java.util.Collections.singletonList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the library is extracted to, and what happens when that place is taken or unusable. */
class NativeLibraryTest extends ProbeFixture {
    @Test
    void extractsOnceAndReusesTheCopy() throws Exception {
        Path copy = fillCache();
        FileTime longAgo = FileTime.fromMillis(86_400_000);
        Files.setLastModifiedTime(copy, longAgo);

        assertEquals(ANSWERED, run(1));
        assertEquals(singletonList(copy), filesUnder(cache()));
        assertEquals(longAgo, Files.getLastModifiedTime(copy));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsOtherUsersOutOfTheCache() throws Exception {
        Path folder = fillCache().getParent();
        for (Path made : Arrays.asList(folder, folder.getParent())) {
            assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(made)));
        }
    }

    @Test
    void cachesInTheHomeFolderByDefault() throws Exception {
        assertEquals(ANSWERED, probe().run("", 1, properties()));
        assertEquals(1, filesUnder(home().resolve(".cache/sheaf")).size());
    }

    @Test
    void ignoresARelativeCacheFolder() throws Exception {
        assertEquals(ANSWERED, probe().run("relative", 1, properties()));
        assertEquals(1, filesUnder(home().resolve(".cache/sheaf")).size());
    }

    @Test
    void givesEachClassLoaderALinkToOneLibrary() throws Exception {
        assertEquals(nCopies(3, Probe.ANSWER), run(3));
        List<Path> files = filesUnder(cache());
        assertEquals(3, files.size());
        assertTrue(Files.isSameFile(files.get(0), files.get(1)) && Files.isSameFile(files.get(0), files.get(2)));
    }

    @Test
    void fallsBackToTheTemporaryFolderAndLeavesNothingThere() throws Exception {
        Files.createFile(cache());
        Files.createDirectory(temporary());

        assertEquals(nCopies(2, Probe.ANSWER), run(2));
        assertArrayEquals(new String[0], temporary().toFile().list());
    }

    @Test
    void namesBothFoldersWhenNeitherIsUsable() throws Exception {
        Files.createFile(cache());
        assertMentions(run(1), "native library", cache(), temporary(), "XDG_CACHE_HOME");
    }

    @Test
    void loadsTheLibraryThatTheUserNames() throws Exception {
        Path library = Files.move(fillCache(), home().resolve(System.mapLibraryName("own")));
        Files.createDirectory(temporary());

        assertEquals(nCopies(2, Probe.ANSWER), run(2, "sheaf.library=" + library));
        assertEquals(emptyList(), filesUnder(cache()));
    }

    @Test
    void namesThePropertyAndTheFileWhenThatIsMissing() throws Exception {
        Path missing = home().resolve("missing.so");
        assertMentions(run(1, "sheaf.library=" + missing), "-Dsheaf.library", missing, "no such file");
    }

    @Test
    void namesAPlatformThatItHasNoLibraryFor() throws Exception {
        assertMentions(run(1, "os.arch=abacus"), "no native library", "abacus", "-Dsheaf.library");
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, linux-x86_64",
        "Linux, aarch64, linux-aarch64",
        "Mac OS X, x86_64, macos-x86_64",
        "Mac OS X, aarch64, macos-aarch64",
        "Windows Server 2025, amd64, windows-x86_64"
    })
    void namesPlatformsAsTheReleaseScriptDoes(String os, String arch, String folder) throws IOException {
        assertEquals(folder, NativeLibrary.platform(os, arch));
        assertTrue(new String(Files.readAllBytes(Paths.get("../.ci/release")), "UTF-8").contains(folder + ") "));
    }
}
