package dev.sheaf.bench;

/** A plugin, and the goals with which it makes a jar. */
enum Tool {
    FELIX("org.apache.felix:maven-bundle-plugin:6.2.0", "bundle"),
    FELIX_5("org.apache.felix:maven-bundle-plugin:5.1.9", "bundle"),
    SHEAF(Tool.OURS + System.getProperty("sheaf.version"), "bundle"),
    BND("biz.aQute.bnd:bnd-maven-plugin:7.4.0", "jar"),
    SHEAF_AS_BND(Tool.OURS + System.getProperty("sheaf.version"), "jar"),
    PLAIN_JAR("org.apache.maven.plugins:maven-jar-plugin:3.4.2", "jar");

    private static final String OURS = "dev.sheaf:sheaf-maven-plugin:";

    private final String coordinates;
    private final String goal;

    Tool(String coordinates, String goal) {
        this.coordinates = coordinates;
        this.goal = goal;
    }

    String coordinates() {
        return coordinates;
    }

    /** Its element, with the goal in the phase {@code validate}. */
    String plugin(String configuration) {
        String element = Project.plugin(coordinates, goal, configuration);
        // bnd's goal demands it.
        return this == BND || this == SHEAF_AS_BND ? withExtensions(element) : element;
    }

    static String withExtensions(String plugin) {
        return plugin.replace("<executions>", "<extensions>true</extensions><executions>");
    }
}
