package dev.sheaf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A made-up project on which each of Sheaf's goals can be called from the command line. */
final class Synthetic {
    private final String path;
    private final Project project;
    private final StringBuilder dependencies = new StringBuilder();
    private final StringBuilder instructions = new StringBuilder();
    private final StringBuilder bnd = new StringBuilder();
    private final List<String> modules = new ArrayList<>();

    Synthetic(String path) throws IOException {
        this.path = path;
        project = new Project(path);
    }

    Synthetic child(String name) throws IOException {
        return new Synthetic(path + "/" + name);
    }

    void aggregate(List<String> names) {
        modules.addAll(names);
    }

    void add(String name, String... used) throws IOException {
        project.write("target/classes/" + name + ".class", SyntheticClass.of(name, List.of(used), false));
    }

    void addComponent(String name) throws IOException {
        project.write("target/classes/" + name + ".class", SyntheticClass.of(name, List.of(), true));
    }

    /** A bundle that exports these folders. Each has the class {@code C}, and others that use it. */
    void library(String name, Stream<String> folders, int classes) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        List<String> exports = new ArrayList<>();
        for (String folder : folders.collect(Collectors.toList())) {
            exports.add(folder.replace('/', '.') + ";version=1");
            for (int at = 0; at < classes; at++) {
                String own = folder + "/C" + (at == 0 ? "" : at);
                entries.put(own + ".class", SyntheticClass.of(own, List.of(folder + "/C"), false));
            }
        }
        library(name, "Export-Package: " + String.join(",\n ", exports), entries);
    }

    void library(String name, String headers, Map<String, byte[]> entries) throws IOException {
        dependencies.append(project.library(name, headers, entries));
    }

    /** For the goals of both plugins. */
    void instruct(String key, String value) {
        String element = key.replaceFirst("^-", "_");
        instructions.append("<" + element + ">" + value + "</" + element + ">");
        bnd.append(key + ": " + value + "\n");
    }

    void embed() {
        instructions.append("<Embed-Dependency>*</Embed-Dependency>");
        bnd.append("-includeresource: lib[0-9]*.jar;lib:=true\n");
    }

    void generate(String steps) {
        bnd.append("-generate: " + steps + "\n");
    }

    Project finish() throws IOException {
        if (!modules.isEmpty()) {
            // Felix's verify fails without a jar.
            return project.aggregate(modules, "<properties><skip>true</skip></properties>");
        }
        project.write("bnd.bnd", bnd + "Bundle-SymbolicName: shop\n");
        project.write("model.txt", "model");
        project.write(
                "app.bndrun",
                "-runee: JavaSE-17\n-runrequires: bnd.identity;id=shop\n"
                        + "-runprovidedcapabilities: osgi.extender;osgi.extender=osgi.component;version:Version=1.5\n");
        Files.createDirectories(project.file("lib"));
        return project.pom("<dependencies>" + dependencies + "</dependencies><build><plugins><plugin>"
                + Project.coordinates(Tool.SHEAF.coordinates())
                + "<extensions>true</extensions><executions>" + executions()
                + "</executions></plugin></plugins></build>");
    }

    /** Each is named for its goal, and only a command line starts it. */
    private String executions() {
        String felix =
                "<instructions><Bundle-SymbolicName>shop</Bundle-SymbolicName>" + instructions + "</instructions>";
        String jar = "${project.build.directory}/${project.build.finalName}.jar";
        Map<String, String> goals = new TreeMap<>(Map.of(
                "manifest", felix + "<manifestLocation>target/manifest</manifestLocation>",
                "jar", "<classifier>bnd</classifier>",
                "bnd-process", "<outputDir>target/processed</outputDir><manifestPath>target/M.MF</manifestPath>",
                "rebundle", "<file>" + jar + "</file>",
                "baseline", "<comparisonVersion>${project.version}</comparisonVersion>",
                "install-file", "<file>" + jar + "</file><obrRepository>${basedir}/target/obr.xml</obrRepository>",
                "index", "<mavenRepository>${basedir}</mavenRepository>",
                "resolve", "<bundles><include>lib/*.jar</include></bundles><failOnChanges>false</failOnChanges>",
                "export", "<reports><report><outputFile>target/report.json</outputFile></report></reports>"));
        goals.put("bnd-index", "<scopes>system</scopes><localURLs>REQUIRED</localURLs><includeJar>true</includeJar>");
        goals.put("local-index", "<inputDir>${basedir}</inputDir><indexFiles><include>lib/*</include></indexFiles>");
        goals.put(
                "bnd-export",
                "<bundles><include>lib/*.jar</include></bundles><resolve>true</resolve>"
                        + "<failOnChanges>false</failOnChanges><bundlesOnly>true</bundlesOnly>");
        StringBuilder xml = new StringBuilder(execution("bundle", "package", felix));
        goals.forEach((goal, configuration) -> xml.append(execution(goal, "none", configuration)));
        return xml.toString();
    }

    private static String execution(String goal, String phase, String configuration) {
        return "<execution><id>" + goal + "</id><phase>" + phase + "</phase><goals><goal>" + goal
                + "</goal></goals><configuration>" + configuration + "</configuration></execution>";
    }
}
