package dev.sheaf.it;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The content of a jar, as the JDK reads it. */
final class Jar {
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    Jar(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    if (entries.put(entry.getName(), in.readAllBytes()) != null) {
                        throw new IOException(file + " has " + entry + " twice");
                    }
                }
            }
        }
    }

    /** The names of the files and folders, in the jar's order. */
    List<String> names() {
        return new ArrayList<>(entries.keySet());
    }

    byte[] bytes(String name) {
        return Objects.requireNonNull(entries.get(name), () -> name + " is not among " + names());
    }

    /** The main section of the manifest. */
    Map<String, String> headers() throws IOException {
        Map<String, String> headers = new TreeMap<>();
        Manifest manifest = new Manifest(new ByteArrayInputStream(bytes(JarFile.MANIFEST_NAME)));
        manifest.getMainAttributes().forEach((name, value) -> headers.put(name.toString(), value.toString()));
        return headers;
    }

    /** A header, split at the commas outside quotes. It has no clauses if it is absent. */
    List<String> clauses(String header) throws IOException {
        String value = headers().get(header);
        return value == null ? List.of() : List.of(value.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)"));
    }
}
