package dev.sheaf.differential;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes POMs, and a configuration's instructions in the notation of its plugin. */
final class Pom {
    /** The group of the corpus's libraries. */
    static final String LIBRARIES = "differential.libs";

    /** The packaging bundle names these without a version, which Maven would look up for each module. None runs. */
    static final String PINNED = element(
            "pluginManagement",
            element(
                    "plugins",
                    Stream.of("resources", "compiler", "surefire", "install", "deploy")
                            .map(name -> element(
                                    "plugin", coordinates("org.apache.maven.plugins:maven-" + name + "-plugin:3.0.0")))
                            .collect(Collectors.joining())));

    private final Configuration configuration;
    private final Plugin plugin;

    Pom(Configuration configuration, Plugin plugin) {
        this.configuration = configuration;
        this.plugin = plugin;
    }

    /** The goal runs in the first phase, so that no other plugin runs. */
    String xml() {
        String goal = configuration.setting("goal", plugin.isFelix() ? "bundle" : "bnd-process");
        String execution = "<phase>validate</phase>" + element("goals", element("goal", goal))
                + element("configuration", joined("parameter") + instructionsXml());
        // As an extension in every module, the plugin has one class loader for the whole reactor.
        String declaration =
                plugin.xml() + "<extensions>true</extensions>" + element("executions", element("execution", execution));
        return project(
                String.join(
                        ":",
                        configuration.setting("groupId", "com.acme"),
                        configuration.setting("artifactId", "shop-" + configuration.id()),
                        configuration.setting("version", "1.2.3")),
                element("packaging", configuration.setting("packaging", "jar"))
                        + joined("project")
                        + element("properties", joined("property"))
                        + dependencies(configuration.values("dependency"))
                        + element(
                                "build",
                                joined("build") + PINNED + element("plugins", element("plugin", declaration))));
    }

    /** Whether the instructions stand in {@code bnd.bnd} and not in the POM. */
    boolean hasBndFile() {
        return Boolean.parseBoolean(configuration.setting("bndfile", "false"));
    }

    String bndFile() {
        return instructions().entrySet().stream()
                .map(it -> it.getKey() + ": " + it.getValue().replace("\n", "\\\n") + "\n")
                .collect(Collectors.joining());
    }

    static String project(String coordinates, String body) {
        return element("project", element("modelVersion", "4.0.0") + coordinates(coordinates) + body);
    }

    /** Of several for one artifact, the first counts. */
    static String dependencies(List<String> lines) {
        Map<String, String> byArtifact = new LinkedHashMap<>();
        lines.forEach(line -> byArtifact.putIfAbsent(line.replaceFirst(":[^:]*$", ""), dependency(line)));
        return element("dependencies", String.join("", byArtifact.values()));
    }

    /** From {@code [GROUP:]ARTIFACT:VERSION [SCOPE] [optional]}. */
    static String dependency(String line) {
        String[] words = line.strip().split(" +");
        StringBuilder xml =
                new StringBuilder(coordinates(words[0].split(":").length == 2 ? LIBRARIES + ":" + words[0] : words[0]));
        for (int i = 1; i < words.length; i++) {
            xml.append("optional".equals(words[i]) ? element("optional", "true") : element("scope", words[i]));
        }
        return element("dependency", xml.toString());
    }

    static String coordinates(String text) {
        String[] parts = text.split(":");
        return element("groupId", parts[0]) + element("artifactId", parts[1]) + element("version", parts[2]);
    }

    static String element(String name, String content) {
        return "<" + name + ">" + (content.endsWith("\n") ? "\n" : "") + content + "</" + name + ">\n";
    }

    private String joined(String keyword) {
        return configuration.values(keyword).stream().map(xml -> xml + "\n").collect(Collectors.joining());
    }

    /** The values that several features give one instruction are its clauses. */
    private Map<String, String> instructions() {
        String comma = configuration
                .setting("comma", "','")
                .replace("'", "")
                .replace("\\n", "\n")
                .replace("\\t", "\t");
        Map<String, String> instructions = new LinkedHashMap<>();
        for (String line : configuration.values("instruction")) {
            String[] pair = line.split(": ?", 2);
            instructions.merge(pair[0], pair[1], (before, more) -> before + comma + more);
        }
        return instructions;
    }

    private String instructionsXml() {
        if (hasBndFile()) {
            return plugin.isFelix() ? element("instructions", element("_include", "bnd.bnd")) : "";
        }
        if (!plugin.isFelix()) {
            return bndFile().isEmpty() ? "" : element("bnd", escaped(bndFile()));
        }
        return element(
                "instructions",
                instructions().entrySet().stream()
                        .map(it -> element(it.getKey().replaceFirst("^-", "_"), escaped(it.getValue())))
                        .collect(Collectors.joining()));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
