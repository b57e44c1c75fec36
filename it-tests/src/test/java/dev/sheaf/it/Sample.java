package dev.sheaf.it;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The invoker's copy of a project under {@code src/it}, or of one of its modules, after the build. */
final class Sample {
    /** The version of every sample that inherits from {@code parent}. */
    private static final String VERSION = "1.2.3";

    private final Path folder;

    Sample(String path) {
        folder = Path.of(setting("samples"), path);
    }

    /** One of the values that the POM hands to the tests. */
    static String setting(String name) {
        return Objects.requireNonNull(System.getProperty("it." + name), "These tests run under mvn verify");
    }

    /** The jar of commons-lang3, which the samples use as their library. */
    static Path library() {
        return Path.of(setting("repository"), "org/apache/commons/commons-lang3/3.22.0/commons-lang3-3.22.0.jar");
    }

    /** A file of one of Sheaf's own artifacts in the samples' local repository, by its extension. */
    static Path ofSheaf(String artifact, String extension) {
        String version = setting("version");
        String name = artifact + "-" + version + "." + extension;
        return Path.of(setting("repository"), "dev/sheaf", artifact, version, name);
    }

    /** The first example in that language on a page of the manual. */
    static String block(String manual, String language) {
        return manual.split("```" + language)[1].split("```")[0].trim();
    }

    Path file(String path) {
        return folder.resolve(path);
    }

    /** A file in {@code target}, by what follows the version in its name. */
    Path built(String ending) {
        return file("target").resolve(folder.getFileName() + "-" + VERSION + ending);
    }

    /** A file in the samples' local repository, by what follows the version in its name. */
    Path installed(String ending) {
        String name = folder.getFileName().toString();
        return Path.of(setting("repository"), "org/example", name, VERSION, name + "-" + VERSION + ending);
    }

    Jar jar() throws IOException {
        return new Jar(built(".jar"));
    }

    /** What Maven printed. The log has the platform's encoding, so only its ASCII is reliable. */
    String log() throws IOException {
        return Files.readString(file("build.log"), StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
    }
}
