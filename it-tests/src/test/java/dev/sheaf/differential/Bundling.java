package dev.sheaf.differential;

import java.util.List;
import java.util.Map;

/** The goals that write a bundle or its manifest. */
final class Bundling implements Subject {
    @Override
    public String name() {
        return "bundle";
    }

    @Override
    public List<String> featureFiles() {
        return List.of("project", "content", "annotations", "packages", "headers");
    }

    @Override
    public Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) {
        return Project.files(configuration, plugin, corpus);
    }
}
