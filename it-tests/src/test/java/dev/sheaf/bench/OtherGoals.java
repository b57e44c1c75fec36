package dev.sheaf.bench;

import java.io.IOException;
import java.util.List;

/** The goals that make no bundle, each beside the one that it replaces. */
final class OtherGoals {
    private OtherGoals() {}

    static void all() throws Exception {
        Benchmark.row("goal", "replaced plugin, ms", "Sheaf", "times as fast");
        compare("generate, nothing stale", "biz.aQute.bnd:bnd-generate-maven-plugin:7.2.1", OtherGoals::generate);
    }

    private static Cost generate(String plugin) throws IOException, InterruptedException {
        Project project = new Project("generate");
        project.write("model/a.txt", "a");
        String step = "<steps><step><trigger>model/*.txt</trigger><output>target/made</output>"
                + "<systemCommand>cp model/a.txt target/made</systemCommand></step></steps>";
        project.pom("", Project.plugin(plugin, "generate", step)).run();
        return project.run();
    }

    private static void compare(String name, String replaced, Trial trial) throws Exception {
        List<Cost> costs = Cost.inTurn(List.of(() -> trial.run(replaced), () -> trial.run(Tool.SHEAF.coordinates())));
        Benchmark.row(
                name,
                costs.get(0).goals(),
                costs.get(1).goals(),
                costs.get(0).goals() / costs.get(1).goals());
    }

    /** Lays out a project for a plugin, and runs it. */
    private interface Trial {
        Cost run(String plugin) throws Exception;
    }
}
