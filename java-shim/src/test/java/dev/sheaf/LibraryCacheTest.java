package dev.sheaf;

import static dev.sheaf.ProbeJar.filesUnder;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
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
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cached copy that is damaged, or that another user could change, is never loaded. */
class LibraryCacheTest extends ProbeFixture {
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
        List<Path> copies = filesUnder(cache());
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
        assertEquals(singletonList(copy), filesUnder(cache()));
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
        for (Path part = copy; !part.equals(cache()); part = part.getParent()) {
            PosixFileAttributes found = Files.readAttributes(part, PosixFileAttributes.class, NOFOLLOW_LINKS);
            assertEquals(Files.getOwner(home()), found.owner());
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

        Files.createDirectory(temporary());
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
        Path library = Files.write(home().resolve("library"), new byte[] {1, 2, 3});
        ZipEntry entry = new ZipEntry("library");
        entry.setCrc(1);

        IOException failure = assertThrows(
                IOException.class, () -> LibraryCache.extract(library.toUri().toURL(), entry, home().resolve("copy")));
        assertMentions(singletonList(failure.getMessage()), "library is damaged", "Delete");
        assertEquals(singletonList(library), filesUnder(home()));
    }

    private static byte[] halfZeroed(byte[] whole) {
        return Arrays.copyOf(Arrays.copyOf(whole, whole.length / 2), whole.length);
    }

    private void change(Path copy, String command) throws IOException, InterruptedException {
        assumeTrue(!command.contains("chown") || "root".equals(System.getProperty("user.name")), "chown needs root");
        Path root = cache().resolve("sheaf");
        Path file = root.relativize(copy);
        ProcessBuilder shell = new ProcessBuilder(
                "sh", "-c", command, "sh", file.toString(), file.getParent().toString());
        assertEquals(0, shell.directory(root.toFile()).start().waitFor());
    }
}
