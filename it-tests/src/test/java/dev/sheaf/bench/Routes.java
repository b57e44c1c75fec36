package dev.sheaf.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whole commands on POMs that load the plugin with {@code extensions}, by each way of switching to Sheaf. */
final class Routes {
    private static final List<Route> ALL = List.of(
            new Route(Tool.FELIX_5, false),
            new Route(Tool.FELIX_5, true),
            new Route(Tool.FELIX, false),
            new Route(Tool.FELIX, true),
            new Route(Tool.SHEAF, false));

    private Routes() {}

    static void all() throws Exception {
        Benchmark.row("the whole command, ms", "5.1.9", "extension", "6.2.0", "extension", "Sheaf's coordinates");
        double[] logs = new double[ALL.size()];
        for (String published : Bundles.PUBLISHED) {
            List<Cost> costs = costs(route -> route.run(route.module("route", published)));
            row(Bundles.name(published), costs.stream().map(Cost::process));
            Arrays.setAll(logs, at -> logs[at] + Math.log(costs.get(at).process()) / Bundles.PUBLISHED.size());
        }
        row("geometric mean", Arrays.stream(logs).mapToObj(Math::exp));
        List<Cost> reactor = costs(Routes::reactor);
        row("all in one reactor", reactor.stream().map(Cost::process));
        row("its peak memory, MB", reactor.stream().map(Cost::megabytes));
    }

    private static Cost reactor(Route route) throws IOException, InterruptedException {
        Project root = new Project("route");
        for (String published : Bundles.PUBLISHED) {
            route.module("route/" + Bundles.name(published), published);
        }
        return route.run(
                root.aggregate(Bundles.PUBLISHED.stream().map(Bundles::name).collect(Collectors.toList())));
    }

    private static List<Cost> costs(Trial trial) throws Exception {
        List<Callable<Cost>> sides = new ArrayList<>();
        ALL.forEach(route -> sides.add(() -> trial.run(route)));
        return Cost.inTurn(sides);
    }

    private static void row(String name, Stream<Double> cells) {
        Benchmark.row(Stream.concat(Stream.of(name), cells).toArray());
    }

    /** Lays out a project for a route, and runs it. */
    private interface Trial {
        Cost run(Route route) throws Exception;
    }

    /** The plugin that the POM names, and whether Sheaf's Maven extension takes its place. */
    private static final class Route {
        private final Tool tool;
        private final boolean isSwitched;

        Route(Tool tool, boolean isSwitched) {
            this.tool = tool;
            this.isSwitched = isSwitched;
        }

        Project module(String path, String published) throws IOException, InterruptedException {
            return new Project(path)
                    .classes(Project.classesOf(published))
                    .pom(Bundles.dependencies(published), Tool.withExtensions(tool.plugin("")));
        }

        Cost run(Project root) throws IOException, InterruptedException {
            return (isSwitched ? root.switched() : root).run();
        }
    }
}
