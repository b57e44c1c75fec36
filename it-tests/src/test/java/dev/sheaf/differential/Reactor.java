package dev.sheaf.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Builds many modules in one Maven. Both sides build in the same folder, so that paths in their output agree. */
final class Reactor {
    /** The failure of the module in which Maven ended. The cause may lie outside the module. */
    static final String INTERRUPTED = "Maven ended or hung in this module";

    private static final Pattern HEADING = Pattern.compile("\\[INFO] -*< (\\S+) >-*\n");
    private static final Pattern FAILURE =
            Pattern.compile("\\[ERROR] Failed to execute goal .*?on project (\\S+): (.*)");
    private static final Pattern ERROR =
            Pattern.compile("\\[ERROR] (?:(?:Bundle|Manifest) \\S+ : |\\S+(?: \\[\\d+:\\d+])?: )?(.*)");

    private static final Pattern UNRESOLVED =
            Pattern.compile("Could not resolve dependencies for|its dependencies could not be resolved");

    private final Options options;
    private final Maven maven;
    private final Path folder;

    Reactor(Options options, Maven maven) {
        this.options = options;
        this.maven = maven;
        folder = options.work().resolve("reactor");
    }

    /** Takes each module's files by its id. If a module ends Maven, another Maven builds the rest. */
    Map<String, Outcome> build(Map<String, Map<String, byte[]>> modules, boolean withSheaf)
            throws IOException, InterruptedException {
        Map<String, Outcome> outcomes = new HashMap<>();
        Map<String, Map<String, byte[]>> left = new LinkedHashMap<>(modules);
        while (!left.isEmpty()) {
            long start = System.nanoTime();
            write(left, withSheaf);
            List<String> arguments = new ArrayList<>(List.of("--fail-never", "validate"));
            arguments.addAll(withSheaf ? options.sheafProperties() : List.of());
            Map<String, Outcome> built = read(maven.run(folder, arguments), left, withSheaf);
            outcomes.putAll(built);
            left.keySet().removeAll(built.keySet());
            System.err.printf(
                    "%s built %d modules in %d s%n",
                    withSheaf ? "Sheaf" : options.plugin(), built.size(), (System.nanoTime() - start) / 1_000_000_000);
        }
        return outcomes;
    }

    private void write(Map<String, Map<String, byte[]>> modules, boolean withSheaf) throws IOException {
        Tree.delete(folder);
        for (Map.Entry<String, Map<String, byte[]>> module : modules.entrySet()) {
            Tree.write(folder.resolve(module.getKey()), module.getValue());
        }
        String names =
                modules.keySet().stream().map(id -> Pom.element("module", id)).collect(Collectors.joining());
        String body = Pom.element("packaging", "pom") + Pom.element("modules", names);
        Files.writeString(folder.resolve("pom.xml"), Pom.project("differential:reactor:1", body));
        if (withSheaf) {
            String extension = Pom.coordinates("dev.sheaf:sheaf-maven-extension:" + options.sheafVersion());
            Tree.write(
                    folder.resolve(".mvn/extensions.xml"),
                    Tree.bytes(Pom.element("extensions", Pom.element("extension", extension))));
        }
    }

    private Map<String, Outcome> read(String log, Map<String, Map<String, byte[]>> modules, boolean withSheaf)
            throws IOException {
        Map<String, String> logs = logsByModule(log);
        if (logs.isEmpty() || UNRESOLVED.matcher(log).find()) {
            throw broken("Maven could not start the modules, or resolve what they need", log);
        }
        Map<String, String> failures = new HashMap<>();
        FAILURE.matcher(log).results().forEach(it -> failures.put(id(it.group(1)), it.group(2)));
        if (!log.contains("< differential:reactor >")) {
            List<String> started = new ArrayList<>(logs.keySet());
            failures.putIfAbsent(started.get(started.size() - 1), INTERRUPTED);
        }
        Map<String, Outcome> outcomes = new HashMap<>();
        for (Map.Entry<String, String> module : logs.entrySet()) {
            String id = module.getKey();
            if (withSheaf && !module.getValue().contains("--- sheaf")) {
                throw broken("The extension did not let Sheaf build " + id, log);
            }
            String failure = failures.containsKey(id) ? firstError(module.getValue(), failures.get(id)) : null;
            outcomes.put(id, Outcome.of(modules.get(id), Tree.read(folder.resolve(id)), module.getValue(), failure));
        }
        return outcomes;
    }

    private static Map<String, String> logsByModule(String log) {
        Map<String, String> logs = new LinkedHashMap<>();
        String[] parts = HEADING.split(log.split("\\[INFO] Reactor Summary")[0], -1);
        Matcher heading = HEADING.matcher(log);
        for (int i = 1; i < parts.length && heading.find(); i++) {
            logs.put(id(heading.group(1)), parts[i]);
        }
        logs.remove("");
        return logs;
    }

    /** Empty for the module that only lists the others. */
    private static String id(String artifact) {
        Matcher id = Configuration.ID.matcher(artifact);
        return id.find() ? id.group() : "";
    }

    /** Maven's own message often says no more than that there were errors. */
    private static String firstError(String log, String otherwise) {
        Matcher error = ERROR.matcher(log);
        return error.find() ? error.group(1) : otherwise;
    }

    private IOException broken(String what, String log) {
        return new IOException(what + ". From " + folder.resolve("maven.log") + ":\n"
                + log.lines()
                        .filter(line -> line.matches(".*(ERROR|Error|JAVA_HOME|stays in use).*"))
                        .distinct()
                        .limit(10)
                        .collect(Collectors.joining("\n")));
    }
}
