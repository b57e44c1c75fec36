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
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.DuplicateParameterException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.sisu.Priority;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets Maven configure an execution of a replaced plugin as usual, and then gives it Sheaf's goal of the same name.
 * Every execution passes through here, whether a POM, a packaging or the command line asks for it. No model changes.
 * In a trial the execution stays as it is, and the one that would take its place goes to {@link Trials}.
 */
@Named("default")
@Singleton
@Priority(100) // It must outrank the number that Maven gives its own components.
public final class Substitution extends DefaultMojoExecutionConfigurator {
    static final String SWITCH = "sheaf.extension";
    private static final String COMPATIBILITY = "compatibility";
    private static final Logger LOG = LoggerFactory.getLogger(Substitution.class);

    private final SheafPlugin sheaf;

    @Inject
    Substitution(BuildPluginManager plugins, PlexusContainer container) throws IOException {
        this.sheaf = new SheafPlugin(plugins, container);
    }

    @Override
    public void configure(MavenProject project, MojoExecution execution, boolean allowPluginLevelConfig) {
        Map<String, String> goals = sheaf.goalsReplacing(execution.getGroupId(), execution.getArtifactId());
        MojoDescriptor old = execution.getMojoDescriptor();
        if (!goals.isEmpty() && old != null) {
            execution.setMojoDescriptor(withCompatibility(old));
        }
        super.configure(project, execution, allowPluginLevelConfig);
        execution.setMojoDescriptor(old);
        MavenSession session = Sessions.of(project);
        if (session == null || !goals.containsKey(execution.getGoal()) || isOff(session, project)) {
            return;
        }
        try {
            MojoDescriptor goal = sheaf.goal(session, project, execution, goals.get(execution.getGoal()));
            replace(session, project, execution, goal);
        } catch (IOException failure) {
            String name = execution.getArtifactId() + " " + execution.getVersion();
            warnOnce(session, "Sheaf cannot run here, so " + name + " stays in use. " + failure.getMessage());
            boolean mustCompare = isTrial(session, project)
                    && Boolean.parseBoolean(Sessions.property(session, project, "sheaf.failOnDifference"));
            if (mustCompare && isFirst(session, "failure")) {
                session.getResult()
                        .addException(new MojoFailureException("Sheaf cannot run here, and so cannot compare"));
            }
        }
    }

    static boolean isTrial(MavenSession session, MavenProject project) {
        return "compare".equalsIgnoreCase(Sessions.property(session, project, SWITCH));
    }

    private void replace(MavenSession session, MavenProject project, MojoExecution execution, MojoDescriptor goal)
            throws IOException {
        List<List<String>> answer =
                sheaf.ask(session, project, execution, goal, compatibility(session, project, execution));
        if (isTrial(session, project)) {
            MojoExecution replacement = new MojoExecution(goal, execution.getExecutionId(), execution.getSource());
            replacement.setConfiguration(configuration(session, execution, goal));
            Trials.add(session, execution, sheaf.trial(session, project, replacement));
            return;
        }
        for (List<String> step : answer) {
            if ("replace".equals(step.get(0))) {
                execution.setConfiguration(configuration(session, execution, goal));
                execution.setMojoDescriptor(goal);
                // The goal compare asks for this.
                project.setContextValue(SWITCH, Boolean.TRUE);
            } else if (!"info".equals(step.get(0))) {
                warnOnce(session, step.get(1));
            } else if (isFirst(session, step.get(1))) {
                LOG.info(step.get(1));
            }
        }
    }

    /** The goal with one more parameter. Maven 3.9 warns of an element that the goal does not know. */
    private static MojoDescriptor withCompatibility(MojoDescriptor goal) {
        Parameter compatibility = new Parameter();
        compatibility.setName(COMPATIBILITY);
        MojoDescriptor wider = new MojoDescriptor();
        wider.setPluginDescriptor(goal.getPluginDescriptor());
        wider.setGoal(goal.getGoal());
        try {
            wider.setParameters(parameters(goal));
            wider.addParameter(compatibility);
            return wider;
        } catch (DuplicateParameterException known) {
            return goal;
        }
    }

    /** The value that Sheaf's goal is going to get. An expression that the POM left open gives none. */
    private static String compatibility(MavenSession session, MavenProject project, MojoExecution execution) {
        Xpp3Dom written = execution.getConfiguration();
        Xpp3Dom element = written == null ? null : written.getChild(COMPATIBILITY);
        String value = element == null ? null : element.getValue();
        return value == null || value.isEmpty() || value.contains("${")
                ? Sessions.property(session, project, "sheaf.compatibility")
                : value;
    }

    /** What the old goal would have read. Its plugin's other goals may give a name of Sheaf's another meaning. */
    private static Xpp3Dom configuration(MavenSession session, MojoExecution execution, MojoDescriptor goal) {
        Xpp3Dom written = execution.getConfiguration();
        Xpp3Dom kept = new Xpp3Dom("configuration");
        for (Xpp3Dom element : written == null ? new Xpp3Dom[0] : written.getChildren()) {
            boolean isSheafs = COMPATIBILITY.equals(element.getName());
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
        add(kept, "declaredPlugin", execution.getPlugin().getKey());
        add(kept, "declaredVersion", execution.getVersion());
        return kept;
    }

    private static void add(Xpp3Dom parent, String name, String value) {
        Xpp3Dom child = new Xpp3Dom(name);
        child.setValue(value);
        parent.addChild(child);
    }

    private static List<Parameter> parameters(MojoDescriptor goal) {
        return goal.getParameters() == null ? new ArrayList<Parameter>() : goal.getParameters();
    }

    private static boolean takes(MojoDescriptor goal, String name) {
        for (Parameter parameter : parameters(goal)) {
            if (name.equals(parameter.getName()) || name.equals(parameter.getAlias())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOff(MavenSession session, MavenProject project) {
        String value = Sessions.property(session, project, SWITCH);
        if (value != null && !value.matches("(?i)|true|false|compare")) {
            warnOnce(session, SWITCH + " takes true, false or compare, and " + value + " counts as true");
        }
        return "false".equalsIgnoreCase(value);
    }

    private static void warnOnce(MavenSession session, String message) {
        if (isFirst(session, message)) {
            LOG.warn(message);
        }
    }

    /** The record lives in the session, because a daemon keeps this object from one build to the next. */
    private static boolean isFirst(MavenSession session, String topic) {
        return session.getRepositorySession().getData().set(SWITCH + topic, null, Boolean.TRUE);
    }
}
