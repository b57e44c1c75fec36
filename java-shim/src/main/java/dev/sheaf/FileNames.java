package dev.sheaf;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;

/**
 * Tells the engine which bytes a file's name has on a Unix disk. They are read from a path's URI, because the property
 * {@code sun.jnu.encoding} says whatever {@code -D} sets it to.
 */
final class FileNames {
    /** Nothing below it is a folder, whose URI would end in a slash. */
    private static final String PARENT = "/dev/null/";

    private FileNames() {}

    static boolean areUtf8() {
        // macOS decomposes a letter that has an accent, and this one has none.
        return Collections.singletonList("%C3%9F").equals(answer("encode", "\u00df"));
    }

    /** Encodes a name to bytes that are escaped as in a URI, or decodes those. It is empty if the JVM cannot. */
    static List<String> answer(String verb, String name) {
        try {
            if ("encode".equals(verb)) {
                String escaped = Paths.get(PARENT, name).toUri().getRawPath();
                return Collections.singletonList(escaped.substring(PARENT.length()));
            }
            Path path = Paths.get(URI.create("file://".concat(PARENT).concat(name)));
            String text = path.getFileName().toString();
            return Paths.get(PARENT, text).equals(path)
                    ? Collections.singletonList(text)
                    : Collections.<String>emptyList();
        } catch (InvalidPathException unmappable) {
            return Collections.emptyList();
        }
    }
}
