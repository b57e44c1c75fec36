package dev.sheaf.differential;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The goal {@code baseline} of maven-bundle-plugin and of bnd-baseline-maven-plugin. */
final class Baselines implements Subject {
    /** An exception that the goal did not mean to throw. */
    private static final Pattern CRASH = Pattern.compile(
            "Execution \\S+ of goal|Impossible to calculate|Invalid syntax for version|" + Reactor.INTERRUPTED);

    private static final Pattern MESSAGE = Pattern.compile("(?m)^\\[(ERROR|WARNING)] \\S.*");

    private final Map<String, Release> releases = new HashMap<>();
    private Javac javac;

    @Override
    public String name() {
        return "baseline";
    }

    @Override
    public Map<String, byte[]> files(Configuration configuration, Plugin plugin, Corpus corpus) throws IOException {
        Packaged module = new Packaged(configuration);
        String parameters = String.join("\n", configuration.values("parameter"));
        String named = plugin.xml().replace("bnd-maven-plugin", "bnd-baseline-maven-plugin");
        Map<String, byte[]> files = module.files(named, Packaged.execution("default", "baseline", parameters));
        files.put(module.jarPath(""), release(configuration, true).jar(Map.of()));
        for (String classifier : configuration.values("with attached")) {
            files.put(module.jarPath(classifier), release(configuration, false).jar(Map.of("Attached", classifier)));
        }
        files.put("older.txt", Tree.bytes(release(configuration, false).sources()));
        files.put("newer.txt", Tree.bytes(release(configuration, true).sources()));
        return files;
    }

    /** Where there are several releases, a header tells in a report which one was chosen. */
    @Override
    public Map<String, byte[]> artifacts(Configuration configuration, Corpus corpus) throws IOException {
        Packaged module = new Packaged(configuration);
        List<String> published =
                List.of(Packaged.last(configuration, "published", "1.0.0").split(" +"));
        Map<String, byte[]> files = new TreeMap<>();
        StringBuilder versions = new StringBuilder();
        for (String name : published) {
            String[] parts = name.split(":");
            Map<String, String> mark = published.size() > 1 ? Map.of("Published", name) : Map.of();
            String file = module.installed(parts[0], parts.length > 1 ? parts[1] : "");
            files.put(file, release(configuration, false).jar(mark));
            versions.append(Pom.element("version", parts[0]));
        }
        String metadata = Pom.element("metadata", Pom.element("versioning", Pom.element("versions", "" + versions)));
        files.put(module.folder() + "maven-metadata-local.xml", Tree.bytes(metadata));
        return files;
    }

    @Override
    public boolean isComparable(Outcome old) {
        return old.failure().filter(CRASH.asPredicate()).isEmpty();
    }

    @Override
    public List<Difference> compare(Map<String, byte[]> inputs, Outcome old, Outcome sheaf) {
        List<Difference> found =
                Packaged.compare(old.over(inputs), sheaf.over(inputs), BaselineReport::isOne, BaselineReport::compare);
        if (old.failure().isPresent() != sheaf.failure().isPresent()) {
            String side = old.failure().isPresent() ? "the old plugin" : "Sheaf";
            String why = old.failure().or(sheaf::failure).orElseThrow();
            found.add(new Difference(
                    "only " + side + " fails: " + Report.gist(why),
                    old.failure().orElse(""),
                    sheaf.failure().orElse("")));
        }
        List<String> said = messages(sheaf);
        for (String message : messages(old)) {
            if (said.stream().noneMatch(it -> it.startsWith(message))) {
                found.add(new Difference("message missing: " + Report.gist(message.split(" ", 2)[1]), message, ""));
            }
        }
        return found;
    }

    private Release release(Configuration configuration, boolean isNewer) throws IOException {
        String key = configuration.id() + isNewer;
        if (!releases.containsKey(key)) {
            javac = javac == null ? new Javac() : javac;
            releases.put(key, new Release(configuration, isNewer, javac));
        }
        return releases.get(key);
    }

    private static List<String> messages(Outcome outcome) {
        return MESSAGE.matcher(outcome.log()).results().map(it -> it.group()).collect(Collectors.toList());
    }
}
