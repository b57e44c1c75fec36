package dev.sheaf.differential;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** The command line. */
final class Options {
    static final String USAGE = String.join(
            "\n",
            "Usage: differential PLUGIN [OPTION]...     it-tests/README.md has the manual",
            "",
            "  PLUGIN             felix-5.1.9, bnd-6.4.0, or with a bndlib of its own felix-5.1.9+bnd-6.4.1",
            "  --subject NAME     bundle (the default), generate, resolve, baseline or obr",
            "  --seeds LIST       such as 1..500 or 7,12,40..50 (default 1..100)",
            "  --shrink LIST      runs these seeds, and shrinks an example of each kind of difference",
            "  --cases FILE       runs the configurations in this file, and no seeds",
            "  --kinds N          how many kinds are shown and shrunk (default 20)",
            "  --match REGEX      only the kinds in which this is found",
            "  --jdk HOME         for both sides (default: $JAVA_HOME_11_X64 before bndlib 6, else this JDK)",
            "  --library FILE     Sheaf's native library, in the place of the installed one",
            "  -DNAME=VALUE       a property for Sheaf's side",
            "  --work FOLDER      default it-tests/target/differential",
            "  --maven COMMAND    default mvn",
            "  --repository DIR   the local repository that holds Sheaf (default ~/.m2/repository)",
            "  --settings FILE    Maven's settings");

    /** The launcher gives the last two. */
    private static final Set<String> NAMES =
            Set.of(("--seeds --shrink --cases --kinds --match --jdk --library --work --maven --repository --settings"
                            + " --subject --data --sheaf-version")
                    .split(" "));

    private static final int FEW = 20;

    private final Map<String, String> values = new HashMap<>();
    private final List<String> properties = new ArrayList<>();
    private Plugin plugin;

    /** Of an option that is given twice, the last counts. */
    Options(List<String> arguments) {
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (argument.startsWith("-D")) {
                properties.add(argument);
            } else if (NAMES.contains(argument) && rest.hasNext()) {
                values.put(argument, rest.next());
            } else if (plugin == null && !argument.startsWith("-")) {
                plugin = new Plugin(argument);
            } else {
                throw new IllegalArgumentException(argument + " is unknown, or lacks its value. Try --help.");
            }
        }
        if (plugin == null) {
            throw new IllegalArgumentException("Name a plugin, such as felix-5.1.9. Try --help.");
        }
        path("--library").ifPresent(library -> properties.add("-Dsheaf.library=" + library));
    }

    Plugin plugin() {
        return plugin;
    }

    Subject subject() {
        return Subject.named(values.getOrDefault("--subject", "bundle"));
    }

    long[] seeds() {
        String list = values.getOrDefault("--shrink", values.getOrDefault("--seeds", "1..100"));
        LongStream seeds = LongStream.empty();
        for (String range : list.split(",")) {
            if (!range.matches("\\d{1,9}(\\.\\.\\d{1,9})?")) {
                throw new IllegalArgumentException(range + " is neither a seed nor a range such as 1..500");
            }
            String[] ends = range.split("\\.\\.");
            seeds = LongStream.concat(
                    seeds, LongStream.rangeClosed(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])));
        }
        return seeds.distinct().toArray();
    }

    boolean shrinks() {
        return values.containsKey("--shrink");
    }

    Optional<Path> cases() {
        return path("--cases");
    }

    /** Whether every configuration is written out, and not only the examples of differences. */
    boolean showsAll() {
        return cases().isPresent() || seeds().length <= FEW;
    }

    int kinds() {
        return Integer.parseInt(values.getOrDefault("--kinds", "20"));
    }

    String match() {
        return values.getOrDefault("--match", "");
    }

    /** Some versions of bndlib before 6 fail on a JDK after 14. */
    Path jdk() {
        String eleven = System.getenv().getOrDefault("JAVA_HOME_11_X64", "");
        return path("--jdk")
                .orElse(Path.of(eleven.isEmpty() || plugin.hasBndlib("6") ? System.getProperty("java.home") : eleven));
    }

    List<String> sheafProperties() {
        return properties;
    }

    String sheafVersion() {
        return values.get("--sheaf-version");
    }

    /** The folder of the features and the corpus. */
    Path data() {
        return path("--data").orElseThrow();
    }

    Path work() {
        return path("--work").orElseThrow();
    }

    /** Where the last run of this subject and plugin leaves its report and examples. */
    Path results() {
        return work().resolve("results/" + subject().name() + "/" + plugin);
    }

    String maven() {
        return values.getOrDefault("--maven", "mvn");
    }

    Path repository() {
        return path("--repository").orElse(Path.of(System.getProperty("user.home"), ".m2", "repository"));
    }

    Optional<Path> settings() {
        return path("--settings");
    }

    private Optional<Path> path(String name) {
        return Optional.ofNullable(values.get(name))
                .map(value -> Path.of(value).toAbsolutePath().normalize());
    }
}
