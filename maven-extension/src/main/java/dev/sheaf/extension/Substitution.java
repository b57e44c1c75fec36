package dev.sheaf.extension;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.DefaultMojoExecutionConfigurator;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.sisu.Priority;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets Maven configure an execution of a replaced plugin as usual, and then gives it Sheaf's goal of the same name.
 * Every execution passes through here, whether a POM, a packaging or the command line asks for it. No model changes.
 */
@Named("default")
@Singleton
@Priority(100) // It must outrank the number that Maven gives its own components.
public final class Substitution extends DefaultMojoExecutionConfigurator {
    private static final String SWITCH = "sheaf.extension";
    private static final Logger LOG = LoggerFactory.getLogger(Substitution.class);

    private final SheafPlugin sheaf;

    @Inject
    Substitution(BuildPluginManager plugins) throws IOException {
        this.sheaf = new SheafPlugin(plugins);
    }

    @Override
    public void configure(MavenProject project, MojoExecution execution, boolean allowPluginLevelConfig) {
        super.configure(project, execution, allowPluginLevelConfig);
        Map<String, String> goals = sheaf.goalsReplacing(execution.getGroupId(), execution.getArtifactId());
        MavenSession session = Sessions.of(project);
        if (session == null || !goals.containsKey(execution.getGoal()) || isOff(session, project)) {
            return;
        }
        String old = execution.getArtifactId() + " " + execution.getVersion();
        MojoDescriptor goal;
        try {
            goal = sheaf.goal(session, project, execution, goals.get(execution.getGoal()));
        } catch (IOException failure) {
            warnOnce(session, "Sheaf cannot run here, so " + old + " stays in use. " + failure.getMessage());
            return;
        }
        if (isFirst(session, old)) {
            LOG.info(
                    "Sheaf {} replaces {} in the goals {} (-D{}=false turns this off)",
                    sheaf.version(),
                    old,
                    String.join(", ", goals.keySet()),
                    SWITCH);
        }
        execution.setConfiguration(configuration(session, execution, goal));
        execution.setMojoDescriptor(goal);
        // The goal compare asks for this.
        project.setContextValue(SWITCH, Boolean.TRUE);
    }

    /** What the old goal would have read. Its plugin's other goals may give a name of Sheaf's another meaning. */
    private static Xpp3Dom configuration(MavenSession session, MojoExecution execution, MojoDescriptor goal) {
        Xpp3Dom written = execution.getConfiguration();
        Xpp3Dom kept = new Xpp3Dom("configuration");
        for (Xpp3Dom element : written == null ? new Xpp3Dom[0] : written.getChildren()) {
            boolean isSheafs = "compatibility".equals(element.getName());
            if (!takes(isSheafs ? goal : execution.getMojoDescriptor(), element.getName())) {
                continue;
            }
            if (!takes(goal, element.getName())) {
                warnOnce(
                        session,
                        "Sheaf's goal " + goal.getGoal() + " has no parameter " + element.getName()
                                + ", and ignores it. Set the property " + SWITCH + " to false where it is needed.");
            }
            kept.addChild(new Xpp3Dom(element));
        }
        declare(kept, execution.getPlugin(), execution.getVersion());
        return kept;
    }

    /** Tells Sheaf's goal which plugin the POM declares. */
    private static void declare(Xpp3Dom configuration, Plugin plugin, String version) {
        add(configuration, "declaredPlugin", plugin.getKey());
        add(configuration, "declaredVersion", version);
        Xpp3Dom dependencies = add(configuration, "declaredDependencies", null);
        for (Dependency it : plugin.getDependencies()) {
            add(dependencies, "dependency", String.join(":", it.getGroupId(), it.getArtifactId(), it.getVersion()));
        }
    }

    private static Xpp3Dom add(Xpp3Dom parent, String name, String value) {
        Xpp3Dom child = new Xpp3Dom(name);
        child.setValue(value);
        parent.addChild(child);
        return child;
    }

    private static boolean takes(MojoDescriptor goal, String name) {
        List<Parameter> parameters = goal.getParameters();
        for (Parameter parameter : parameters == null ? new ArrayList<Parameter>() : parameters) {
            if (name.equals(parameter.getName()) || name.equals(parameter.getAlias())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOff(MavenSession session, MavenProject project) {
        String inPom = project.getProperties().getProperty(SWITCH);
        String inJvm = session.getSystemProperties().getProperty(SWITCH, inPom);
        return "false".equalsIgnoreCase(session.getUserProperties().getProperty(SWITCH, inJvm));
    }

    private static void warnOnce(MavenSession session, String message) {
        if (message != null && isFirst(session, message)) {
            LOG.warn(message);
        }
    }

    /** The record lives in the session, because a daemon keeps this object from one build to the next. */
    private static boolean isFirst(MavenSession session, String topic) {
        return session.getRepositorySession().getData().set(SWITCH + topic, null, Boolean.TRUE);
    }
}
