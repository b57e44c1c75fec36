package dev.sheaf.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times Sheaf beside the plugins that it replaces, and prints tables. docs/performance.md has the method. */
public final class Benchmark {
    private Benchmark() {}

    /** The arguments choose among the parts. Without any, all run. */
    public static void main(String[] arguments) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("cold", Bundles::cold);
        parts.put("reactor", Bundles::reactor);
        parts.put("routes", Routes::all);
        parts.put("whole", WholeBuild::fromSources);
        parts.put("warm", Bundles::warm);
        parts.put("unchanged", Bundles::unchanged);
        parts.put("goals", OtherGoals::all);
        parts.put("applications", Applications::all);
        parts.put("check", Check::onKaraf);
        parts.put("scale", Scale::all);
        parts.put("growth", Growth::all);
        List<String> chosen = arguments.length == 0 ? new ArrayList<>(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException("The parts are " + parts.keySet());
        }
        for (String name : chosen) {
            System.out.println("\n## " + name + "\n");
            parts.get(name).run();
        }
    }

    /** One row of a table. */
    static void row(Object... cells) {
        Stream<String> texts =
                Stream.of(cells).map(cell -> cell instanceof Double ? number((Double) cell) : cell.toString());
        System.out.println(texts.collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, value < 1 ? "%.2f" : value < 30 ? "%.1f" : "%,.0f", value);
    }

    /** A table. */
    private interface Part {
        void run() throws Exception;
    }
}
