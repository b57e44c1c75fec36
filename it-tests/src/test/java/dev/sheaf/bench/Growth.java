package dev.sheaf.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The engine's CPU time for each goal in each dimension, at the usual size and at ten times that. */
final class Growth {
    private static final int FACTOR = 10;

    /** Goals and their options. Most find the jar of an earlier run, and two need that of their own. */
    private static final List<String> GOALS = List.of(
            "bundle",
            "manifest",
            "jar",
            "bnd-process",
            "rebundle",
            "explain",
            "explain -Dformat=html",
            "check -Dsheaf.warnOnly",
            "bundle verify",
            "bundle baseline",
            "install-file",
            "index",
            "resolve",
            "export",
            "bnd-index",
            "local-index",
            "bnd-export",
            "generate");

    /** It selects among texts such as {@code packages explain}. */
    private static final Pattern ONLY = Pattern.compile(System.getProperty("only", ""));

    private Growth() {}

    static void all() throws Exception {
        Benchmark.row("input", "goal", "CPU, ms", "at ten times", "ratio", "peak at ten times, MB");
        for (Dimension dimension : Dimension.values()) {
            String name = dimension.name().toLowerCase(Locale.ROOT);
            List<Project> projects = new ArrayList<>();
            for (String goal : GOALS) {
                if (dimension.concerns(goal) && ONLY.matcher(name + " " + goal).find()) {
                    if (projects.isEmpty()) {
                        projects = List.of(project(dimension, 1), project(dimension, FACTOR));
                    }
                    measure(dimension.usual() + " " + name, goal, projects.get(0), projects.get(1));
                }
            }
        }
    }

    private static void measure(String input, String goal, Project usual, Project large) throws Exception {
        List<Cost> costs = Cost.medians(List.of(() -> run(usual, goal), () -> run(large, goal)));
        double[] ms = {costs.get(0).engine(), costs.get(1).engine()};
        Benchmark.row(input, goal, ms[0], ms[1], ms[1] / ms[0], costs.get(1).megabytes());
    }

    private static Project project(Dimension dimension, int times) throws IOException, InterruptedException {
        Synthetic module = new Synthetic("growth/" + dimension.name().toLowerCase(Locale.ROOT) + times);
        dimension.fill(module, dimension.usual() * times);
        Project project = module.finish();
        run(project, dimension == Dimension.STEPS ? "generate" : "bundle");
        return project;
    }

    private static Cost run(Project project, String goal) throws IOException, InterruptedException {
        // Every step is stale.
        project.write("model.txt", Long.toString(System.nanoTime()));
        // Maven lives on in help until the threads' times have been read.
        String[] words = (goal + " help").split(" ");
        Arrays.setAll(words, at -> words[at].replaceFirst("^\\w.*", Tool.SHEAF.coordinates() + ":$0@$0"));
        return Cost.of(project.file(""), words);
    }
}
