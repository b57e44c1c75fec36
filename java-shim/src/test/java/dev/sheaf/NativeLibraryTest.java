package dev.sheaf;

import static dev.sheaf.ProbeJar.filesUnder;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Collections.emptyList;
import static java.util.Collections.nCopies;
import static java.util.Collections.singletonList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the library is extracted to, and what happens when that place is damaged, taken or unusable. */
class NativeLibraryTest {
    private static final List<String> ANSWERED = singletonList(Probe.ANSWER);

    private static ProbeJar probe;

    private Path home;
    private Path cache;
    private Path temporary;

    @BeforeAll
    static void packProbe(@TempDir Path folder) throws Exception {
        probe = new ProbeJar(folder.resolve("probe.jar"));
    }

    /** The temporary folder is missing unless a test makes it, so that no fallback goes unnoticed. */
    @BeforeEach
    void nameFolders(@TempDir Path folder) {
        home = folder;
        cache = folder.resolve("cache");
        temporary = folder.resolve("temporary");
    }

    @Test
    void extractsOnceAndReusesTheCopy() throws Exception {
        Path copy = fillCache();
        FileTime longAgo = FileTime.fromMillis(86_400_000);
        Files.setLastModifiedTime(copy, longAgo);

        assertEquals(ANSWERED, run(1));
        assertEquals(singletonList(copy), filesUnder(cache));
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
        assertEquals(ANSWERED, probe.run("", 1, properties()));
        assertEquals(1, filesUnder(home.resolve(".cache/sheaf")).size());
    }

    @Test
    void ignoresARelativeCacheFolder() throws Exception {
        assertEquals(ANSWERED, probe.run("relative", 1, properties()));
        assertEquals(1, filesUnder(home.resolve(".cache/sheaf")).size());
    }

    @Test
    void replacesATruncatedCopy() throws Exception {
        Path copy = fillCache();
        byte[] whole = Files.readAllBytes(copy);
        Files.write(copy, Arrays.copyOf(whole, whole.length / 2));

        assertEquals(ANSWERED, run(1));
        assertArrayEquals(whole, Files.readAllBytes(copy));
    }

    /** A power cut can leave a new file with its length and without some of its content. */
    @Test
    void replacesADamagedCopyOfTheRightLength() throws Exception {
        Path copy = fillCache();
        byte[] whole = Files.readAllBytes(copy);
        Files.write(copy, halfZeroed(whole));

        assertEquals(ANSWERED, run(1));
        assertArrayEquals(whole, Files.readAllBytes(copy));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void replacesTheDamagedCopyOfALaterClassLoader(boolean isLink) throws Exception {
        run(2);
        List<Path> copies = filesUnder(cache);
        byte[] whole = Files.readAllBytes(copies.get(0));
        if (!isLink) {
            Files.delete(copies.get(1));
        }
        Files.write(copies.get(1), halfZeroed(whole));

        assertEquals(nCopies(2, Probe.ANSWER), run(2));
        assertTrue(Files.isSameFile(copies.get(0), copies.get(1)));
        assertArrayEquals(whole, Files.readAllBytes(copies.get(1)));
    }

    @Test
    void replacesADamagedCopyWhileOtherBuildsDoTheSame() throws Exception {
        Path copy = fillCache();
        byte[] whole = Files.readAllBytes(copy);
        Files.write(copy, halfZeroed(whole));
        ExecutorService builds = Executors.newCachedThreadPool();
        Callable<List<String>> build = () -> run(1);

        for (Future<List<String>> output : builds.invokeAll(nCopies(4, build))) {
            assertEquals(ANSWERED, output.get());
        }
        builds.shutdown();
        assertEquals(singletonList(copy), filesUnder(cache));
        assertArrayEquals(whole, Files.readAllBytes(copy));
    }

    /** Each command runs in the cache's root, with the copy as {@code $1} and its folder as {@code $2}. */
    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(
            strings = {
                "mv $1 ../moved && ln -s $PWD/../moved $1",
                "rm $1 && ln -s nowhere $1",
                "rm $1 && mkfifo $1",
                "rm $1 && mkdir -p $1/inner",
                "chmod 666 $1",
                "chown 54321 $1",
                "mv $2 ../moved && ln -s $PWD/../moved $2",
                "rm -r $2 && touch $2",
                "chmod 770 $2",
                "chown 54321 $2",
                "chmod 777 ."
            })
    void mendsWhatIsNotTheUsersOwnFileOrFolder(String command) throws Exception {
        Path copy = fillCache();
        change(copy, command);

        assertEquals(ANSWERED, run(1));
        assertTrue(Files.isRegularFile(copy, NOFOLLOW_LINKS));
        for (Path part = copy; !part.equals(cache); part = part.getParent()) {
            PosixFileAttributes found = Files.readAttributes(part, PosixFileAttributes.class, NOFOLLOW_LINKS);
            assertEquals(Files.getOwner(home), found.owner());
            assertEquals(
                    part.equals(copy) ? "rw-------" : "rwx------", PosixFilePermissions.toString(found.permissions()));
        }
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(
            strings = {
                "chown 54321 .",
                "chmod 777 . && cd .. && mv sheaf moved && ln -s moved sheaf",
                "cd .. && mv sheaf moved && ln -s moved sheaf && chown -h 54321 sheaf"
            })
    void avoidsACacheThatOthersControl(String command) throws Exception {
        change(fillCache(), command);
        assertMentions(run(1), "only this user can write to", "XDG_CACHE_HOME");

        Files.createDirectory(temporary);
        assertEquals(ANSWERED, run(1));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void followsTheUsersOwnLinkToAPrivateCache() throws Exception {
        change(fillCache(), "cd .. && mv sheaf moved && ln -s moved sheaf");
        assertEquals(ANSWERED, run(1));
    }

    @Test
    void refusesALibraryThatIsDamagedInItsJar() throws Exception {
        Path library = Files.write(home.resolve("library"), new byte[] {1, 2, 3});
        ZipEntry entry = new ZipEntry("library");
        entry.setCrc(1);

        IOException failure = assertThrows(
                IOException.class, () -> LibraryCache.extract(library.toUri().toURL(), entry, home.resolve("copy")));
        assertMentions(singletonList(failure.getMessage()), "library is damaged", "Delete");
        assertEquals(singletonList(library), filesUnder(home));
    }

    @Test
    void givesEachClassLoaderALinkToOneLibrary() throws Exception {
        assertEquals(nCopies(3, Probe.ANSWER), run(3));
        List<Path> files = filesUnder(cache);
        assertEquals(3, files.size());
        assertTrue(Files.isSameFile(files.get(0), files.get(1)) && Files.isSameFile(files.get(0), files.get(2)));
    }

    @Test
    void fallsBackToTheTemporaryFolderAndLeavesNothingThere() throws Exception {
        Files.createFile(cache);
        Files.createDirectory(temporary);

        assertEquals(nCopies(2, Probe.ANSWER), run(2));
        assertArrayEquals(new String[0], temporary.toFile().list());
    }

    @Test
    void namesBothFoldersWhenNeitherIsUsable() throws Exception {
        Files.createFile(cache);
        assertMentions(run(1), "native library", cache, temporary, "XDG_CACHE_HOME");
    }

    @Test
    void loadsTheLibraryThatTheUserNames() throws Exception {
        Path library = Files.move(fillCache(), home.resolve(System.mapLibraryName("own")));
        Files.createDirectory(temporary);

        assertEquals(nCopies(2, Probe.ANSWER), run(2, "sheaf.library=" + library));
        assertEquals(emptyList(), filesUnder(cache));
    }

    @Test
    void namesThePropertyAndTheFileWhenThatIsMissing() throws Exception {
        Path missing = home.resolve("missing.so");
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

    private Path fillCache() throws IOException, InterruptedException {
        assertEquals(ANSWERED, run(1));
        List<Path> copies = filesUnder(cache.resolve("sheaf"));
        assertEquals(1, copies.size(), copies.toString());
        return copies.get(0);
    }

    private static byte[] halfZeroed(byte[] whole) {
        return Arrays.copyOf(Arrays.copyOf(whole, whole.length / 2), whole.length);
    }

    private void change(Path copy, String command) throws IOException, InterruptedException {
        assumeTrue(!command.contains("chown") || "root".equals(System.getProperty("user.name")), "chown needs root");
        Path root = cache.resolve("sheaf");
        Path file = root.relativize(copy);
        ProcessBuilder shell = new ProcessBuilder(
                "sh", "-c", command, "sh", file.toString(), file.getParent().toString());
        assertEquals(0, shell.directory(root.toFile()).start().waitFor());
    }

    private List<String> run(int loaders, String... more) throws IOException, InterruptedException {
        return probe.run(cache.toString(), loaders, properties(more));
    }

    private List<String> properties(String... more) {
        List<String> properties = new ArrayList<>(Arrays.asList(more));
        properties.add("user.home=" + home);
        properties.add("java.io.tmpdir=" + temporary);
        return properties;
    }

    private static void assertMentions(List<String> output, Object... parts) {
        for (Object part : parts) {
            assertTrue(String.join("\n", output).contains(part.toString()), output + " does not mention " + part);
        }
    }
}
