package dev.sheaf.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What to launch. A launcher may edit the collections before it hands this to another. */
public class ProjectLauncher {
    private final Project project;
    private final String framework;
    private final List<String> bundles = new ArrayList<>();
    private final Map<String, Integer> startLevels = new LinkedHashMap<>();
    private final List<String> path = new ArrayList<>();
    private final List<String> jvmArguments = new ArrayList<>();
    private final List<String> programArguments = new ArrayList<>();
    private final Map<String, String> properties = new LinkedHashMap<>();
    private final Map<String, String> environment = new LinkedHashMap<>();

    /** Has the path of a framework's jar, and nothing to run on it yet. */
    public ProjectLauncher(Project project, String framework) {
        this.project = project;
        this.framework = framework;
    }

    /** The bndrun. */
    public Project getProject() {
        return project;
    }

    /** The path of the framework's jar. */
    public String getRunFramework() {
        return framework;
    }

    /** The paths of the bundles, in the order to install them. */
    public Collection<String> getRunBundles() {
        return bundles;
    }

    /** The start level by a bundle's path. One that is missing is 1. */
    public Map<String, Integer> getStartLevels() {
        return startLevels;
    }

    /** The paths of more jars for the JVM's class path: {@code -runpath}. */
    public List<String> getRunpath() {
        return path;
    }

    /** The options of the JVM: {@code -runvm}. */
    public List<String> getRunJVMArgs() {
        return jvmArguments;
    }

    /** The arguments of the program: {@code -runprogramargs}. */
    public List<String> getRunProgramArgs() {
        return programArguments;
    }

    /** The framework's properties: {@code -runproperties}, over those for storage, start level and system packages. */
    public Map<String, String> getRunProperties() {
        return properties;
    }

    /** More environment variables: {@code -runenv}. */
    public Map<String, String> getRunEnv() {
        return environment;
    }
}
