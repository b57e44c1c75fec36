package dev.sheaf;

import java.util.Iterator;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Takes out of the build each goal of maven-jar-plugin or maven-war-plugin whose artifact Sheaf's {@code jar} or
 * {@code test-jar} builds. Maven calls it where the plugin is declared with {@code extensions}. The Maven extension
 * carries a copy, which it calls in the place of bnd-maven-plugin's.
 */
public final class JarReplacement extends AbstractMavenLifecycleParticipant {
    private static final String[] BUNDLERS = {"dev.sheaf:sheaf-maven-plugin", "biz.aQute.bnd:bnd-maven-plugin"};

    @Override
    public void afterProjectsRead(MavenSession session) {
        for (MavenProject project : session.getProjects()) {
            for (String key : BUNDLERS) {
                Plugin bundler = project.getPlugin(key);
                if (bundler != null && bundler.isExtensions()) {
                    makeRoom(project, bundler);
                }
            }
        }
    }

    private static void makeRoom(MavenProject project, Plugin bundler) {
        String main = "war".equals(project.getPackaging()) ? "war" : "jar";
        Plugin packer =
                project.getPlugin("org.apache.maven.plugins:maven-".concat(main).concat("-plugin"));
        if (packer == null) {
            return;
        }
        for (PluginExecution execution : bundler.getExecutions()) {
            if (execution.getGoals().contains("jar")) {
                remove(packer, main, classifier(execution, "jar"));
            }
            if (execution.getGoals().contains("test-jar")) {
                remove(packer, "test-jar", classifier(execution, "test-jar"));
            }
        }
    }

    private static void remove(Plugin packer, String goal, String classifier) {
        for (Iterator<PluginExecution> all = packer.getExecutions().iterator(); all.hasNext(); ) {
            PluginExecution execution = all.next();
            if (execution.getGoals().contains(goal) && classifier.equals(classifier(execution, goal))) {
                execution.removeGoal(goal);
                if (execution.getGoals().isEmpty()) {
                    all.remove();
                }
            }
        }
        packer.flushExecutionMap();
    }

    private static String classifier(PluginExecution execution, String goal) {
        Xpp3Dom configuration = (Xpp3Dom) execution.getConfiguration();
        Xpp3Dom element = configuration == null ? null : configuration.getChild("classifier");
        if (element != null && element.getValue() != null && !element.getValue().isEmpty()) {
            return element.getValue();
        }
        return "test-jar".equals(goal) ? "tests" : "";
    }
}
