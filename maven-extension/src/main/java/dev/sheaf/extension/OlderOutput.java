package dev.sheaf.extension;

import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoExecution;

/** How the bundles of an older plugin differ from Sheaf's, and what keeps them as they were. */
final class OlderOutput {
    /** The first versions that import java.* always, and that import back only exports with a version of their own. */
    private static final String[] FELIX = {"6.0", "6.1"};

    private static final String[] BND = {"7.0", "7.1"};

    private OlderOutput() {}

    /** Null if there is nothing to say. */
    static String notice(MojoExecution execution) {
        String name = execution.getArtifactId();
        boolean isFelix = "maven-bundle-plugin".equals(name);
        boolean bundles = isFelix ? execution.getGoal().matches("bundle|manifest") : "bnd-maven-plugin".equals(name);
        if (!bundles) {
            return null;
        }
        for (Dependency dependency : execution.getPlugin().getDependencies()) {
            if (isBndlib(dependency) && dependency.getVersion() != null) {
                return notice(name + " with bndlib", dependency.getVersion(), BND);
            }
        }
        return notice(name, execution.getVersion(), isFelix ? FELIX : BND);
    }

    static boolean isBndlib(Dependency dependency) {
        return "biz.aQute.bnd".equals(dependency.getGroupId()) && "biz.aQute.bndlib".equals(dependency.getArtifactId());
    }

    private static String notice(String name, String version, String[] firsts) {
        ComparableVersion pinned = new ComparableVersion(version);
        if (pinned.compareTo(new ComparableVersion(firsts[1])) >= 0) {
            return null;
        }
        boolean lacksJava = pinned.compareTo(new ComparableVersion(firsts[0])) < 0;
        return "The build pins " + name + " " + version + ", whose bundles differ from Sheaf's."
                + (lacksJava ? " Sheaf imports java.* packages; -noimportjava: true keeps them out." : "")
                + " Sheaf imports an exported package back only if it has a version of its own;"
                + " naming it in Import-Package keeps the import.";
    }
}
