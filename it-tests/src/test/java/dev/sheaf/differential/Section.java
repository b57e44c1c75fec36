package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A part of one of the generator's text files: a line {@code == NAME key=value ...} and the text below it. */
final class Section {
    private final String name;
    private final Map<String, String> settings = new TreeMap<>();
    private final String text;

    private Section(String source) {
        String[] parts = source.split("\n", 2);
        String[] words = parts[0].strip().split(" +");
        name = words[0];
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("=", 2);
            if (pair.length < 2) {
                throw new IllegalArgumentException("In the section " + name + ", " + words[i] + " is no key=value");
            }
            settings.put(pair[0], pair[1]);
        }
        text = parts.length < 2 ? "" : parts[1].strip();
    }

    /** Lines that start with {@code #} are comments. */
    static List<Section> read(Path file) throws IOException {
        String text = Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.joining("\n", "\n", "\n"));
        String[] parts = text.split("\n== ");
        if (!parts[0].isBlank()) {
            throw new IllegalArgumentException(file + " must start with a line == NAME");
        }
        List<Section> sections = new ArrayList<>();
        for (int i = 1; i < parts.length; i++) {
            sections.add(new Section(parts[i]));
        }
        return sections;
    }

    String name() {
        return name;
    }

    String setting(String key, String otherwise) {
        return settings.getOrDefault(key, otherwise);
    }

    /** Fails on any other key, since a misspelt one would be ignored. */
    void allow(String... keys) {
        if (!List.of(keys).containsAll(settings.keySet())) {
            throw new IllegalArgumentException("The section " + name + " takes only " + List.of(keys));
        }
    }

    String text() {
        return text;
    }
}
