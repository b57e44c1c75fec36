package dev.sheaf;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;

/**
 * The extracted copies of one version of the native library. A damaged copy crashes the JVM, and whoever can write to
 * one can run code in the user's builds. So each is checked before it is handed out, and replaced if it fails.
 */
final class LibraryCache {
    private static final int BUFFER_BYTES = 65_536;

    private final URL library;
    private final ZipEntry entry;
    private final Path folder;

    /** Null on a file system without POSIX owners and modes. */
    private final UserPrincipal user;

    /** The file whose checksum was found right last. Its hard links need not be read again. */
    private Object checked;

    /** Makes the cache's folders, or mends them. It throws if that leaves them open to other users. */
    LibraryCache(URL library, ZipEntry entry) throws IOException {
        this.library = library;
        this.entry = entry;
        Path root = root();
        user = root.getFileSystem().supportedFileAttributeViews().contains("posix") ? user(root) : null;
        BasicFileAttributes found = attributes(root);
        if (found != null && found.isSymbolicLink() && isOwn(found)) {
            // The link's target may be shared on purpose, so its mode stays as it is.
            root = root.toRealPath();
        } else {
            prepare(root, found);
        }
        requirePrivate(root);
        folder = root.resolve(Long.toHexString(entry.getCrc()) + "-" + entry.getSize());
        found = attributes(folder);
        if (found != null && !(found.isDirectory() && isOwn(found))) {
            discard(folder);
            found = null;
        }
        prepare(folder, found);
        requirePrivate(folder);
    }

    /** The sound copy of that number. Each after the first is a hard link to the first, where that can be made. */
    Path copy(int number, String name) throws IOException {
        Path file = folder.resolve(number + "-" + name);
        BasicFileAttributes found = attributes(file);
        if (found != null && isSound(file, found)) {
            return file;
        }
        // A rename replaces anything else, and leaves other builds no moment without the file.
        if (found != null && (number > 0 || found.isDirectory())) {
            discard(file);
        }
        if (number == 0 || !link(file, copy(0, name))) {
            extract(library, entry, file);
        }
        return file;
    }

    /**
     * Another build may load the file at any moment, so it appears whole or not at all. The entry is null for a library
     * that is in no jar.
     */
    static void extract(URL library, ZipEntry entry, Path file) throws IOException {
        // Only its owner can write to a file that is made this way, whatever the umask.
        Path part = Files.createTempFile(file.getParent(), "part", null);
        try {
            try (InputStream in = library.openStream();
                    OutputStream out = Files.newOutputStream(part)) {
                // A jar's stream does not compare the checksum itself.
                long checksum = checksum(in, out);
                if (entry != null && checksum != entry.getCrc()) {
                    throw new IOException(library + " is damaged. Delete that jar, so that it is fetched again");
                }
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private static Path root() throws IOException {
        String cache = System.getenv("XDG_CACHE_HOME");
        // The XDG specification has a relative path ignored.
        boolean isGiven = cache != null && new File(cache).isAbsolute();
        File base = isGiven ? new File(cache) : new File(System.getProperty("user.home"), ".cache");
        if (!base.isAbsolute()) {
            throw new IOException("The user has no home folder");
        }
        return new File(base, "sheaf").toPath();
    }

    /** Linux tells whose process this is even where the user has no name, as in many containers. */
    private static UserPrincipal user(Path any) throws IOException {
        File process = new File("/proc/self");
        return process.exists()
                ? Files.readAttributes(process.toPath(), PosixFileAttributes.class)
                        .owner()
                : any.getFileSystem()
                        .getUserPrincipalLookupService()
                        .lookupPrincipalByName(System.getProperty("user.name"));
    }

    /** Creates a missing folder, and closes one of the user's own that others can write to. */
    private void prepare(Path path, BasicFileAttributes found) throws IOException {
        if (found == null && user == null) {
            Files.createDirectories(path);
        } else if (found == null) {
            Files.createDirectories(path, PosixFilePermissions.asFileAttribute(ownerOnly()));
        } else if (found.isDirectory() && isOwn(found) && isShared(found)) {
            Files.setPosixFilePermissions(path, ownerOnly());
        }
    }

    private static Set<PosixFilePermission> ownerOnly() {
        return PosixFilePermissions.fromString("rwx------");
    }

    private void requirePrivate(Path path) throws IOException {
        BasicFileAttributes found = attributes(path);
        if (found == null || !found.isDirectory() || !isOwn(found) || isShared(found)) {
            throw new IOException(path + " is not a folder that only this user can write to");
        }
    }

    private boolean isSound(Path file, BasicFileAttributes found) {
        if (!found.isRegularFile() || found.size() != entry.getSize() || !isOwn(found) || isShared(found)) {
            return false;
        }
        if (checked != null && checked.equals(found.fileKey())) {
            return true;
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            boolean isRight = checksum(in, null) == entry.getCrc();
            checked = isRight ? found.fileKey() : null;
            return isRight;
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The CRC-32 of what is left in a stream, which is copied unless {@code copy} is null. */
    private static long checksum(InputStream in, OutputStream copy) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            checksum.update(buffer, 0, count);
            if (copy != null) {
                copy.write(buffer, 0, count);
            }
        }
        return checksum.getValue();
    }

    /** The attributes of the path itself, also if it is a link. Null if nothing is there. */
    private BasicFileAttributes attributes(Path path) throws IOException {
        Class<? extends BasicFileAttributes> kind =
                user == null ? BasicFileAttributes.class : PosixFileAttributes.class;
        try {
            return Files.readAttributes(path, kind, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException missing) {
            return null;
        }
    }

    private boolean isOwn(BasicFileAttributes found) {
        return user == null || user.equals(((PosixFileAttributes) found).owner());
    }

    private boolean isShared(BasicFileAttributes found) {
        if (user == null) {
            return false;
        }
        Set<PosixFilePermission> mode = ((PosixFileAttributes) found).permissions();
        return mode.contains(PosixFilePermission.GROUP_WRITE) || mode.contains(PosixFilePermission.OTHERS_WRITE);
    }

    /** Frees a name. A folder with content is only renamed, since Sheaf did not put that there. */
    private static void discard(Path path) throws IOException {
        if (!path.toFile().delete() && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(path, path.resolveSibling("unused-" + System.nanoTime()));
        }
    }

    /** Linux maps a hard link only once, so that class loaders share the library's threads and memos. */
    private static boolean link(Path link, Path first) {
        try {
            Files.createLink(link, first);
            return true;
        } catch (IOException | UnsupportedOperationException noLink) {
            return false;
        }
    }
}
