package dev.sheaf.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run of Maven took. */
final class Cost {
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final Pattern RULE = Pattern.compile("^(\\d+) \\[INFO] ---( \\S+:(\\S+) )?", Pattern.MULTILINE);
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+)");

    /** In milliseconds, in their order. */
    private final List<Double> goals = new ArrayList<>();

    /** The name of each. */
    private final List<String> names = new ArrayList<>();

    /** For each of the engine's threads, in milliseconds of CPU. */
    private final Map<Path, Double> threads = new HashMap<>();

    private double process;
    private double megabytes;
    private double files;

    /** Runs Maven in a fresh JVM with its default options. Goals that only copy files are not counted. */
    static Cost of(Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("mvn", "-B", "-ntp"));
        command.add("-Dorg.slf4j.simpleLogger.showDateTime=true");
        command.addAll(List.of(arguments));
        Path log = folder.resolve("build.log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().remove("MAVEN_OPTS");
        Cost cost = new Cost();
        long start = System.nanoTime();
        Process maven =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        while (!maven.waitFor(20, TimeUnit.MILLISECONDS)) {
            cost.sample(Path.of("/proc", Long.toString(maven.pid())));
        }
        cost.process = (System.nanoTime() - start) / 1e6;
        if (maven.exitValue() != 0) {
            throw new IOException("The build fails, so nothing is timed. See " + log);
        }
        long began = -1;
        for (Matcher rule = RULE.matcher(Files.readString(log, StandardCharsets.ISO_8859_1)); rule.find(); ) {
            long now = Long.parseLong(rule.group(1));
            if (began >= 0) {
                cost.goals.add((double) (now - began));
            }
            began = rule.group(3) == null || rule.group(3).endsWith("resources") ? -1 : now;
            if (began >= 0) {
                cost.names.add(rule.group(3));
            }
        }
        return cost;
    }

    /** Like {@link #medians}, after a round that downloads what they need. */
    static List<Cost> inTurn(List<Callable<Cost>> sides) throws Exception {
        for (Callable<Cost> side : sides) {
            side.call();
        }
        return medians(sides);
    }

    /** The medians of each side, which take turns. */
    static List<Cost> medians(List<Callable<Cost>> sides) throws Exception {
        List<List<Cost>> samples = new ArrayList<>();
        sides.forEach(side -> samples.add(new ArrayList<>()));
        for (int run = 0; run < ROUNDS * sides.size(); run++) {
            samples.get(run % sides.size()).add(sides.get(run % sides.size()).call());
        }
        return samples.stream().map(Cost::middle).collect(Collectors.toList());
    }

    double goals() {
        return goals.stream().mapToDouble(time -> time).sum();
    }

    double process() {
        return process;
    }

    /** The CPU time of the threads that run Sheaf's library, in milliseconds. */
    double engine() {
        return threads.values().stream().mapToDouble(time -> time).sum();
    }

    double megabytes() {
        return megabytes;
    }

    double openFiles() {
        return files;
    }

    /** The same run, with its last goal only. */
    Cost last() {
        goals.subList(0, goals.size() - 1).clear();
        return this;
    }

    /** The same run, with the goals of that name only. */
    Cost only(String goal) {
        Iterator<String> each = names.iterator();
        goals.removeIf(time -> !each.next().equals(goal));
        return this;
    }

    /** The same run, with the median goal of its second half as its only one. */
    Cost warm() {
        double median = median(goals.subList(goals.size() / 2, goals.size()), time -> time);
        goals.clear();
        goals.add(median);
        return this;
    }

    /** The peaks of memory and open files, and the engine's time so far, on Linux. */
    private void sample(Path process) {
        try (Stream<Path> open = Files.list(process.resolve("fd"));
                Stream<Path> tasks = Files.list(process.resolve("task"))) {
            files = Math.max(files, open.count());
            Matcher peak = PEAK.matcher(Files.readString(process.resolve("status")));
            megabytes = peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : megabytes;
            for (Path task : (Iterable<Path>) tasks::iterator) {
                if ("sheaf\n".equals(Files.readString(task.resolve("comm")))) {
                    threads.put(
                            task,
                            Long.parseLong(Files.readString(task.resolve("schedstat"))
                                            .split(" ")[0])
                                    / 1e6);
                }
            }
        } catch (IOException | UncheckedIOException ended) {
            return;
        }
    }

    private static Cost middle(List<Cost> samples) {
        Cost cost = new Cost();
        cost.goals.add(median(samples, Cost::goals));
        cost.threads.put(Path.of(""), median(samples, Cost::engine));
        cost.process = median(samples, Cost::process);
        cost.megabytes = median(samples, Cost::megabytes);
        cost.files = median(samples, Cost::openFiles);
        return cost;
    }

    private static <T> double median(List<T> samples, ToDoubleFunction<T> value) {
        return samples.stream().mapToDouble(value).sorted().toArray()[samples.size() / 2];
    }
}
