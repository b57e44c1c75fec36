package dev.sheaf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.lifecycle.LifecycleNotFoundException;
import org.apache.maven.lifecycle.LifecyclePhaseNotFoundException;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginContainerException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginNotFoundException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.prefix.NoPluginFoundForPrefixException;
import org.apache.maven.plugin.version.PluginVersionResolutionException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Copies the project's {@link Bundling} goals into a request, each as Maven would configure it for a run. */
final class Executions {
    private static final String DIRECT = "default-cli";

    private final MavenSession session;
    private final PluginDescriptor plugin;
    private final LifecycleExecutor lifecycle;
    private final MavenPluginManager plugins;

    Executions(MavenSession session, PluginDescriptor plugin, LifecycleExecutor lifecycle, MavenPluginManager plugins) {
        this.session = session;
        this.plugin = plugin;
        this.lifecycle = lifecycle;
        this.plugins = plugins;
    }

    /**
     * Adds those that the POM and the packaging declare, for Sheaf or for a plugin that it replaces, and {@code bundle}
     * as the command line would start it. Returns the coordinates of the replaced plugins' own dependencies.
     */
    List<String> describe(Json request) throws IOException {
        Properties replaced = new Properties();
        try (InputStream in = Executions.class.getResourceAsStream("replaced.properties")) {
            replaced.load(in);
        }
        List<String> dependencies = new ArrayList<>();
        request.array("executions");
        for (Plugin declared : session.getCurrentProject().getBuildPlugins()) {
            if (declared.getKey().equals(plugin.getPluginLookupKey())) {
                describe(request, declared, null, null);
            } else if (replaced.containsKey(declared.getKey().replace(':', '/'))) {
                describe(
                        request,
                        declared,
                        declared,
                        replaced.getProperty(declared.getKey().replace(':', '/')));
                for (Dependency it : declared.getDependencies()) {
                    String kind = it.getClassifier() == null ? "jar" : "jar:".concat(it.getClassifier());
                    dependencies.add(String.join(":", it.getGroupId(), it.getArtifactId(), kind, it.getVersion()));
                }
            }
        }
        describe(request.end().object("direct"), direct("bundle"), DIRECT);
        return dependencies;
    }

    /** Fills the open object with an execution that Sheaf's extension has made, and closes it. */
    void describe(Json request, MojoExecution execution) throws IOException {
        String id = execution.getExecutionId();
        adopt(execution, execution.getConfiguration(), planned(execution.getGoal(), id));
        describe(request, configured(execution), id);
    }

    /** One of Sheaf's goals, as the command line would start it. */
    EngineMojo direct(String goal) throws IOException {
        return configured(planned(goal, DIRECT));
    }

    static boolean isBundling(MojoDescriptor goal) {
        return Bundling.class.isAssignableFrom(MojoFactory.classOf(goal));
    }

    /** For a replaced plugin, {@code goals} is its row of the table. */
    private void describe(Json request, Plugin declared, Plugin replaced, String goals) throws IOException {
        for (PluginExecution execution : declared.getExecutions()) {
            for (String name : execution.getGoals()) {
                MojoDescriptor goal = plugin.getMojo(goals == null ? name : ownName(goals, name));
                if (goal == null || !isBundling(goal)) {
                    continue;
                }
                request.object(null)
                        .put("phase", execution.getPhase() == null ? goal.getPhase() : execution.getPhase());
                MojoExecution own = planned(goal.getGoal(), execution.getId());
                if (replaced != null) {
                    adopt(own, (Xpp3Dom) execution.getConfiguration(), own);
                }
                EngineMojo mojo = configured(own);
                if (replaced != null) {
                    mojo.standInFor(replaced);
                    String key = Stopwatch.key(replaced.getArtifactId(), name, execution.getId());
                    request.put("replaced", replaced.getArtifactId() + " " + replaced.getVersion())
                            .put("millis", session.getCurrentProject().getContextValue(key));
                }
                describe(request, mojo, execution.getId());
            }
        }
    }

    /** Sheaf's name for a replaced plugin's goal, or the empty string if it has none. */
    private static String ownName(String goals, String name) {
        for (String pair : goals.split(" +")) {
            if (pair.startsWith(name.concat(">"))) {
                return pair.substring(name.length() + 1);
            }
        }
        return "";
    }

    /** Fills the open object, and closes it. */
    private static void describe(Json request, EngineMojo mojo, String id) throws IOException {
        int depth = request.depth();
        mojo.describe(request.put("id", id).object("goal"));
        while (request.depth() >= depth) {
            request.end();
        }
    }

    /** Lays a replaced plugin's configuration over the goal's defaults, as Maven would for its own goal. */
    private static void adopt(MojoExecution execution, Xpp3Dom written, MojoExecution defaults) {
        Xpp3Dom merged = new Xpp3Dom("configuration");
        for (Parameter parameter : execution.getMojoDescriptor().getParameters()) {
            String name = parameter.getName();
            Xpp3Dom element = written == null ? null : written.getChild(name);
            if (element == null && written != null && parameter.getAlias() != null) {
                element = written.getChild(parameter.getAlias());
            }
            element = Xpp3Dom.mergeXpp3Dom(
                    element == null ? null : new Xpp3Dom(element, name),
                    defaults.getConfiguration().getChild(name),
                    true);
            if (element != null) {
                merged.addChild(element);
            }
        }
        execution.setConfiguration(merged);
    }

    private EngineMojo configured(MojoExecution execution) throws IOException {
        try {
            Mojo mojo = plugins.getConfiguredMojo(Mojo.class, session, execution);
            plugins.releaseMojo(mojo, execution);
            return (EngineMojo) mojo;
        } catch (PluginConfigurationException | PluginContainerException failure) {
            throw unreadable(execution.getGoal() + "@" + execution.getExecutionId(), failure);
        }
    }

    private MojoExecution planned(String goal, String id) throws IOException {
        String task = plugin.getPluginLookupKey() + ":" + plugin.getVersion() + ":" + goal + "@" + id;
        try {
            MojoExecution execution = lifecycle
                    .calculateExecutionPlan(session, task)
                    .getMojoExecutions()
                    .get(0);
            // A build may load the plugin more than once, and only this description knows the running classes.
            execution.setMojoDescriptor(plugin.getMojo(goal));
            return execution;
        } catch (InvalidPluginDescriptorException
                | LifecycleNotFoundException
                | LifecyclePhaseNotFoundException
                | MojoNotFoundException
                | NoPluginFoundForPrefixException
                | PluginDescriptorParsingException
                | PluginManagerException
                | PluginNotFoundException
                | PluginResolutionException
                | PluginVersionResolutionException failure) {
            throw unreadable(task, failure);
        }
    }

    private static IOException unreadable(String task, Exception failure) {
        return new IOException("Cannot read the configuration of " + task + ": " + failure.getMessage(), failure);
    }
}
