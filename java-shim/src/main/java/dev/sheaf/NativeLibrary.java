package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.zip.ZipEntry;

/** Finds the native library in this jar, extracts it once for each version of it, and loads it. */
final class NativeLibrary {
    /** The system property that names a library to load instead. */
    private static final String OVERRIDE = "sheaf.library";

    /** A JVM loads a path for one class loader only, so each further loader takes the next link or copy. */
    private static final int MAX_COPIES = 64;

    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        String override = System.getProperty(OVERRIDE);
        if (override != null) {
            loadNamed(new File(override).getAbsoluteFile());
        } else {
            loadBundled();
        }
        loaded = true;
    }

    private static void loadNamed(File file) throws IOException {
        try {
            System.load(file.getPath());
        } catch (UnsatisfiedLinkError error) {
            if (isTaken(error)) {
                loadTemporary(file.toURI().toURL(), file.getName());
                return;
            }
            String cause = file.isFile() ? error.getMessage() : "there is no such file";
            throw new IOException(
                    "Cannot load " + file + ", which -D" + OVERRIDE + " names as Sheaf's native library: " + cause,
                    error);
        }
    }

    private static void loadBundled() throws IOException {
        String name = System.mapLibraryName("sheaf");
        URL library = bundled(name);
        if (library == null) {
            throw new IOException("This build of Sheaf has no native library for " + System.getProperty("os.name")
                    + " on " + System.getProperty("os.arch") + ". Build it on this platform, or name a library with -D"
                    + OVERRIDE + "=PATH.");
        }
        URLConnection connection = library.openConnection();
        String cacheFailure = "";
        if (connection instanceof JarURLConnection) {
            try {
                loadCached(library, ((JarURLConnection) connection).getJarEntry(), name);
                return;
            } catch (IOException | UnsatisfiedLinkError failure) {
                // The cache may be read-only, full or mounted noexec. The temporary folder is the second chance.
                cacheFailure = "the cache (" + failure + ") or from ";
            }
        }
        try {
            loadTemporary(library, name);
        } catch (IOException | UnsatisfiedLinkError failure) {
            throw new IOException(
                    "Cannot load Sheaf's native library from " + cacheFailure + "the temporary folder (" + failure
                            + "). Set XDG_CACHE_HOME to a folder that has room and may hold programs.",
                    failure);
        }
    }

    /** An install from source has one library, under the JVM's name for the processor. A release has one a platform. */
    private static URL bundled(String name) throws IOException {
        String arch = System.getProperty("os.arch");
        URL own = NativeLibrary.class.getResource("native/" + arch + "/" + name);
        if (own != null) {
            return own;
        }
        String platform = platform(System.getProperty("os.name"), arch);
        // A machine with glibc may have musl too, so the JVM's own libraries decide.
        if (new File("/lib/ld-musl-" + platform.replace("linux-", "") + ".so.1").exists()) {
            File maps = new File("/proc/self/maps");
            boolean isMusl =
                    !maps.exists() || new String(Files.readAllBytes(maps.toPath()), "ISO-8859-1").contains("/ld-musl-");
            platform += isMusl ? "-musl" : "";
        }
        return NativeLibrary.class.getResource("native/" + platform + "/" + name);
    }

    static String platform(String os, String arch) {
        String system = os.startsWith("Mac") ? "macos" : os.startsWith("Windows") ? "windows" : os;
        return system.toLowerCase(Locale.ROOT) + "-" + ("amd64".equals(arch) ? "x86_64" : arch);
    }

    private static void loadCached(URL library, ZipEntry entry, String name) throws IOException {
        File folder = new File(cacheFolder(), Long.toHexString(entry.getCrc()) + "-" + entry.getSize());
        for (int copy = 0; ; copy++) {
            File file = new File(folder, copy + "-" + name);
            if (file.length() != entry.getSize()) {
                createPrivately(folder.toPath());
                if (copy == 0 || !link(file, new File(folder, "0-" + name))) {
                    extract(library, file.toPath());
                }
            }
            try {
                System.load(file.getPath());
                return;
            } catch (UnsatisfiedLinkError error) {
                if (!isTaken(error)) {
                    // The copy may be damaged in spite of its length, and then would slow down every later build.
                    Files.deleteIfExists(file.toPath());
                    throw error;
                }
                if (copy == MAX_COPIES) {
                    throw error;
                }
            }
        }
    }

    /** Linux maps a hard link only once, so that class loaders share the library's threads and memos. */
    private static boolean link(File link, File first) {
        try {
            Files.createLink(link.toPath(), first.toPath());
            return true;
        } catch (IOException | UnsupportedOperationException noLink) {
            return false;
        }
    }

    private static boolean isTaken(UnsatisfiedLinkError error) {
        return String.valueOf(error.getMessage()).contains("another classloader");
    }

    private static void loadTemporary(URL library, String name) throws IOException {
        // Only its owner can enter a folder that is made this way.
        Path folder = Files.createTempDirectory("sheaf");
        folder.toFile().deleteOnExit();
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        extract(library, file);
        System.load(file.toString());
    }

    private static File cacheFolder() throws IOException {
        String cache = System.getenv("XDG_CACHE_HOME");
        // The XDG specification has a relative path ignored.
        boolean isGiven = cache != null && new File(cache).isAbsolute();
        File base = isGiven ? new File(cache) : new File(System.getProperty("user.home"), ".cache");
        if (!base.isAbsolute()) {
            throw new IOException("The user has no home folder");
        }
        return new File(base, "sheaf");
    }

    /** Whoever can write to the folder can run code in the user's builds. */
    private static void createPrivately(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
    }

    /** Another build may load the file at any moment, so it appears whole or not at all. */
    private static void extract(URL library, Path file) throws IOException {
        Path part = Files.createTempFile(file.getParent(), "part", null);
        try (InputStream in = library.openStream()) {
            Files.copy(in, part, StandardCopyOption.REPLACE_EXISTING);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
