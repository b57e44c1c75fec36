package dev.sheaf.differential;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Builds random configurations with an old plugin and with Sheaf, and reports how the results differ. */
public final class Differential {
    private Differential() {}

    /** Ends with 1 after an unexplained difference, and with 2 if the run itself failed. */
    public static void main(String[] arguments) throws InterruptedException {
        if (List.of(arguments).contains("--help")) {
            System.out.println(Options.USAGE);
            return;
        }
        try {
            Report report = run(new Options(List.of(arguments)), System.out);
            System.exit(report.count(Result.Verdict.DIFFERENT) == 0 ? 0 : 1);
        } catch (IllegalArgumentException | IOException failure) {
            boolean explainsItself =
                    failure instanceof IllegalArgumentException || failure.getClass() == IOException.class;
            System.err.println(explainsItself ? failure.getMessage() : failure.toString());
            System.exit(2);
        }
    }

    /** Runs that share a work folder take turns. */
    static Report run(Options options, PrintStream out) throws IOException, InterruptedException {
        List<Configuration> configurations = configurations(options);
        Files.createDirectories(options.work());
        try (FileChannel lock =
                FileChannel.open(options.work().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                System.err.println("Waiting for another run in " + options.work());
                lock.lock();
            }
            return compare(options, configurations, out);
        }
    }

    private static Report compare(Options options, List<Configuration> configurations, PrintStream out)
            throws IOException, InterruptedException {
        Pattern wanted = Pattern.compile(options.match());
        int kinds = options.kinds();
        Trial trial = new Trial(options);
        Report report = new Report(trial.run(configurations));
        Map<String, Result> examples = report.examples(wanted, kinds);
        if (options.shrinks()) {
            examples = new Shrinker(trial::run).shrink(examples);
        }
        Tree.delete(options.results());
        Tree.write(options.results().resolve("all.txt"), Tree.bytes(report.everything()));
        for (Result example : examples.values()) {
            trial.show(example.configuration());
        }
        for (Configuration configuration : options.showsAll() ? configurations : List.<Configuration>of()) {
            trial.show(configuration);
        }
        out.print(report.kinds(examples, options.shrinks()) + report.reasons());
        out.println("- is the old plugin's, + is Sheaf's. all.txt and the examples are in " + options.results());
        out.println(options.plugin() + ": " + report.counts());
        if (report.count(Result.Verdict.SKIPPED) == configurations.size()) {
            throw new IOException("Nothing was compared, since the old plugin always failed. It may need --jdk.");
        }
        return report;
    }

    private static List<Configuration> configurations(Options options) throws IOException {
        List<Configuration> configurations = new ArrayList<>();
        if (options.cases().isPresent()) {
            for (Section section : Section.read(options.cases().get())) {
                Feature whole = new Feature(section.name(), section.text());
                configurations.add(new Configuration("case" + (configurations.size() + 1), List.of(whole)));
            }
        } else {
            Catalogue catalogue = new Catalogue(options.data(), options.subject(), options.plugin());
            for (long seed : options.seeds()) {
                configurations.add(catalogue.draw(seed));
            }
        }
        if (configurations.isEmpty()) {
            throw new IllegalArgumentException("There is no configuration to run");
        }
        return configurations;
    }
}
