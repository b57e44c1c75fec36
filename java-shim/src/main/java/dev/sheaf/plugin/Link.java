package dev.sheaf.plugin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.Manifest;

/** Questions to the engine about the build in progress, and edits to it. Both are rows of strings. */
final class Link {
    /** The row of an entry has its name, size and time, then its path if it is a file of its own. */
    static final int PATH = 3;

    private static final int BUFFER_BYTES = 8192;

    private final UnaryOperator<List<List<String>>> engine;

    Link(UnaryOperator<List<List<String>>> engine) {
        this.engine = engine;
    }

    List<List<String>> ask(String... question) {
        return send(Collections.<List<String>>emptyList(), question);
    }

    List<List<String>> send(List<List<String>> rows, String... question) {
        List<String> head = new ArrayList<>(Arrays.asList(question));
        if (head.contains(null)) {
            throw new NullPointerException("An argument is null: " + head);
        }
        head.add(0, "ask");
        List<List<String>> all = new ArrayList<>(rows);
        all.add(0, head);
        return engine.apply(all);
    }

    /** The first cell of the answer, or null. */
    String value(String... question) {
        List<List<String>> rows = ask(question);
        return rows.isEmpty() ? null : rows.get(0).get(0);
    }

    void put(String name, byte[] bytes) {
        ask("put", name, Base64.getEncoder().encodeToString(bytes));
    }

    Resource entry(List<String> row) {
        return resource("read", row.get(0), row.get(PATH));
    }

    Resource classFile(String dottedName, List<String> row) {
        return resource("read-class", dottedName, row.get(PATH));
    }

    /** Null before it is computed. */
    Manifest manifest() {
        List<List<String>> rows = ask("manifest");
        Manifest manifest = new Manifest();
        for (List<String> row : rows) {
            String section = row.get(0);
            if (!section.isEmpty() && manifest.getAttributes(section) == null) {
                manifest.getEntries().put(section, new Attributes());
            }
            Attributes headers = section.isEmpty() ? manifest.getMainAttributes() : manifest.getAttributes(section);
            headers.putValue(row.get(1), row.get(2));
        }
        return rows.isEmpty() ? null : manifest;
    }

    void setManifest(Manifest manifest) {
        List<List<String>> rows = new ArrayList<>();
        addHeaders(rows, "", manifest.getMainAttributes());
        for (Map.Entry<String, Attributes> section : manifest.getEntries().entrySet()) {
            addHeaders(rows, section.getKey(), section.getValue());
        }
        send(rows, "set-manifest");
    }

    /** Fills in the attributes from the row of a package. */
    static <T extends Map<String, String>> T attributes(List<String> row, T attributes) {
        for (int at = 1; at + 1 < row.size(); at += 2) {
            attributes.put(row.get(at), row.get(at + 1));
        }
        return attributes;
    }

    /** A row for each package. Its key prints as its dotted name. */
    static List<List<String>> rows(Map<?, ? extends Map<String, String>> packages) {
        List<List<String>> rows = new ArrayList<>();
        for (Map.Entry<?, ? extends Map<String, String>> entry : packages.entrySet()) {
            List<String> row =
                    new ArrayList<>(Collections.singleton(entry.getKey().toString()));
            Map<String, String> attributes = entry.getValue();
            for (String key : attributes == null ? Collections.<String>emptySet() : attributes.keySet()) {
                row.addAll(Arrays.asList(key, String.valueOf(attributes.get(key))));
            }
            rows.add(row);
        }
        return rows;
    }

    /** Reads and closes the stream. */
    static byte[] bytes(InputStream stream) throws IOException {
        try (InputStream in = stream) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[BUFFER_BYTES];
            int count = in.read(buffer);
            while (count >= 0) {
                bytes.write(buffer, 0, count);
                count = in.read(buffer);
            }
            return bytes.toByteArray();
        }
    }

    private Resource resource(final String question, final String name, final String path) {
        return new Resource() {
            @Override
            public InputStream openInputStream() throws IOException {
                return path.isEmpty()
                        ? new ByteArrayInputStream(Base64.getDecoder().decode(value(question, name)))
                        : Files.newInputStream(Paths.get(path));
            }
        };
    }

    private static void addHeaders(List<List<String>> rows, String section, Attributes headers) {
        for (Map.Entry<Object, Object> header : headers.entrySet()) {
            if (header.getValue() != null) {
                rows.add(Arrays.asList(
                        section, header.getKey().toString(), header.getValue().toString()));
            }
        }
    }
}
