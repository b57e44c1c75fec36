package dev.sheaf.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;

/** What to start. The engine or {@code FelixLauncher} writes it, as a file of properties. */
final class Plan {
    private static final String PROPERTY = "property.";

    private final Map<String, String> properties = new HashMap<>();
    private final Map<String, Integer> bundles = new LinkedHashMap<>();

    /**
     * Reads the file and deletes it, since it may hold passwords. As in bnd, each property becomes a system property
     * too, and one that the JVM has already wins. So the launcher's own settings are read from the system properties.
     */
    Plan(Path file) throws IOException {
        Properties all = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            all.load(in);
        }
        Files.delete(file);
        for (String name : all.stringPropertyNames()) {
            if (name.startsWith(PROPERTY) && name.length() > PROPERTY.length()) {
                String key = name.substring(PROPERTY.length());
                System.getProperties().putIfAbsent(key, all.getProperty(name));
                properties.put(key, System.getProperty(key));
            }
        }
        for (int at = 0; all.containsKey("bundle." + at); at++) {
            bundles.put(all.getProperty("bundle." + at), Integer.valueOf(all.getProperty("bundle." + at + ".level")));
        }
    }

    /** Those for the framework. */
    Map<String, String> properties() {
        return properties;
    }

    /** The start level of each bundle, by its path or its entry in the executable jar, in the order to install them. */
    Map<String, Integer> bundles() {
        return bundles;
    }
}
