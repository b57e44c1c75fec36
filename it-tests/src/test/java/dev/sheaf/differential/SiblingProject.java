package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A module for another of bnd's Maven plugins, which share their versions with bnd-maven-plugin. */
final class SiblingProject {
    private SiblingProject() {}

    /** The statements follow the configuration's own. */
    static Map<String, byte[]> files(
            String artifactId, Configuration configuration, List<String> statements, Plugin plugin, Corpus corpus) {
        if (plugin.isFelix()) {
            throw new IllegalArgumentException(artifactId + " is one of bnd's. Name a version such as bnd-7.4.0.");
        }
        List<Feature> features = new ArrayList<>(configuration.features());
        statements.forEach(statement -> features.add(new Feature(artifactId, statement.replace("\n", "\n  "))));
        Map<String, byte[]> files = Project.files(new Configuration(configuration.id(), features), plugin, corpus);
        String pom = Tree.text(files.get("pom.xml")).replace(">bnd-maven-plugin<", ">" + artifactId + "<");
        files.put("pom.xml", Tree.bytes(pom));
        return files;
    }
}
