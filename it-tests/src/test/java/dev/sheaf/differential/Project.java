package dev.sheaf.differential;

import java.util.Map;
import java.util.TreeMap;

/** The files of a configuration, as they are once Maven has copied its resources and compiled its classes. */
final class Project {
    private static final String CLASSES = "target/classes/";

    private Project() {}

    static Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) {
        Map<String, byte[]> files = new TreeMap<>();
        Pom pom = new Pom(configuration, plugin);
        files.put("pom.xml", Tree.bytes(pom.xml()));
        if (pom.hasBndFile()) {
            files.put("bnd.bnd", Tree.bytes(pom.bndFile()));
        }
        for (String value : configuration.values("class")) {
            String[] words = value.split(" ");
            String release = words.length > 1 ? words[1] : configuration.setting("release", "8");
            String root = words.length > 2 ? words[2] : CLASSES;
            corpus.classFiles(words[0], Integer.parseInt(release))
                    .forEach((path, bytes) -> files.put(root + path, bytes));
        }
        for (String value : configuration.values("resource")) {
            put(files, "src/main/resources/", value);
            put(files, CLASSES, value);
        }
        configuration.values("file").forEach(value -> put(files, "", value));
        return files;
    }

    private static void put(Map<String, byte[]> files, String folder, String pathAndText) {
        String[] parts = pathAndText.split("\\s", 2);
        files.put(folder + parts[0], Tree.bytes(parts.length < 2 ? "" : parts[1] + "\n"));
    }
}
