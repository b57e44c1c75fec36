package dev.sheaf.bench;

import java.io.IOException;
import java.util.List;

/** Sheaf's {@code check} of a bundle, beside karaf-maven-plugin's {@code verify} of the feature that has it. */
final class Check {
    private static final String VERSION = "4.4.10";
    private static final String FEATURE = "ssh";
    private static final String BUNDLE = "org.apache.karaf.shell:org.apache.karaf.shell.ssh:" + VERSION;

    private Check() {}

    static void onKaraf() throws Exception {
        List<Cost> costs = Cost.inTurn(List.of(Check::verify, Check::check));
        Cost karaf = costs.get(0);
        Cost sheaf = costs.get(1);
        Benchmark.row("the feature " + FEATURE, "Karaf's verify, ms", "Sheaf's check", "times as fast");
        Benchmark.row("the goal", karaf.goals(), sheaf.goals(), karaf.goals() / sheaf.goals());
        Benchmark.row("the whole command", karaf.process(), sheaf.process(), karaf.process() / sheaf.process());
    }

    /** It takes Karaf's configuration from a kar among the dependencies. */
    private static Cost verify() throws IOException, InterruptedException {
        String kar = Project.dependency(
                "org.apache.karaf.features:framework:" + VERSION,
                "<type>kar</type><scope>provided</scope><exclusions><exclusion>"
                        + "<groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>");
        String configuration = "<descriptors>" + descriptor("framework") + descriptor("standard") + "</descriptors>"
                + "<distribution>org.apache.karaf.features:framework</distribution>"
                + "<javase>" + Runtime.version().feature() + "</javase>"
                + "<framework><feature>framework</feature></framework>"
                + "<features><feature>" + FEATURE + "</feature></features>";
        return run(
                kar, Project.plugin("org.apache.karaf.tooling:karaf-maven-plugin:" + VERSION, "verify", configuration));
    }

    private static Cost check() throws IOException, InterruptedException {
        String against = "-Dsheaf.against=org.apache.karaf:apache-karaf:zip:" + VERSION + "#" + FEATURE;
        return run("", Project.plugin(Tool.SHEAF.coordinates(), "check", ""), against);
    }

    private static Cost run(String dependencies, String plugin, String... options)
            throws IOException, InterruptedException {
        Project project = new Project("check");
        return project.pom(dependencies, project.repack(BUNDLE) + plugin)
                .run(options)
                .last();
    }

    private static String descriptor(String name) {
        return "<descriptor>mvn:org.apache.karaf.features/" + name + "/" + VERSION + "/xml/features</descriptor>";
    }
}
