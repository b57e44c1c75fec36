package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;

/** Finds the native library in this jar, and loads it from the cache or else from the temporary folder. */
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
        try {
            if (override != null) {
                loadNamed(new File(override).getAbsoluteFile());
            } else {
                loadBundled();
            }
        } catch (RuntimeException failure) {
            // Java 8 lacks the class.
            if (!"java.lang.IllegalCallerException".equals(failure.getClass().getName())) {
                throw failure;
            }
            throw new IOException(
                    "This JVM refuses to load Sheaf's native library (" + failure.getMessage()
                            + "). Give it the option --enable-native-access=ALL-UNNAMED, for Maven in .mvn/jvm.config.",
                    failure);
        }
        loaded = true;
    }

    private static void loadNamed(File file) throws IOException {
        try {
            System.load(file.getPath());
        } catch (UnsatisfiedLinkError error) {
            if (isTaken(error)) {
                loadTemporary(file.toURI().toURL(), null, file.getName());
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
        ZipEntry entry = connection instanceof JarURLConnection ? ((JarURLConnection) connection).getJarEntry() : null;
        String cacheFailure = "";
        if (entry != null) {
            try {
                loadCached(new LibraryCache(library, entry), name);
                return;
            } catch (IOException | InvalidPathException | UnsatisfiedLinkError failure) {
                // The cache may be read-only, full, noexec, another user's, or at a path that the locale cannot spell.
                cacheFailure = "the cache (" + failure + ") or from ";
            }
        }
        try {
            loadTemporary(library, entry, name);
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

    private static void loadCached(LibraryCache cache, String name) throws IOException {
        for (int copy = 0; ; copy++) {
            try {
                System.load(cache.copy(copy, name).toString());
                return;
            } catch (UnsatisfiedLinkError error) {
                if (!isTaken(error) || copy == MAX_COPIES) {
                    throw error;
                }
            }
        }
    }

    private static boolean isTaken(UnsatisfiedLinkError error) {
        return String.valueOf(error.getMessage()).contains("another classloader");
    }

    private static void loadTemporary(URL library, ZipEntry entry, String name) throws IOException {
        // Only its owner can enter a folder that is made this way.
        Path folder = Files.createTempDirectory("sheaf");
        folder.toFile().deleteOnExit();
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        LibraryCache.extract(library, entry, file);
        System.load(file.toString());
    }
}
