package dev.sheaf;

import java.io.IOException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.lifecycle.LifecycleNotFoundException;
import org.apache.maven.lifecycle.LifecyclePhaseNotFoundException;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginNotFoundException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.prefix.NoPluginFoundForPrefixException;
import org.apache.maven.plugin.version.PluginVersionResolutionException;

/** Copies the project's {@link Bundling} goals into a request, each as Maven would configure it for a run. */
final class Executions {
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

    /** Adds those that the POM and the packaging declare, and {@code bundle} as the command line would start it. */
    void describe(Json request) throws IOException {
        request.array("executions");
        Plugin declared = session.getCurrentProject().getPlugin(plugin.getPluginLookupKey());
        if (declared != null) {
            for (PluginExecution execution : declared.getExecutions()) {
                for (String name : execution.getGoals()) {
                    MojoDescriptor goal = plugin.getMojo(name);
                    if (goal != null && Bundling.class.isAssignableFrom(goal.getImplementationClass())) {
                        String phase = execution.getPhase() == null ? goal.getPhase() : execution.getPhase();
                        describe(request.object(null).put("phase", phase), name, execution.getId());
                    }
                }
            }
        }
        describe(request.end().object("direct"), "bundle", "default-cli");
    }

    /** Fills the open object, and closes it. */
    private void describe(Json request, String goal, String id) throws IOException {
        EngineMojo mojo = configured(goal, id);
        int depth = request.depth();
        mojo.describe(request.put("id", id).object("goal"));
        while (request.depth() >= depth) {
            request.end();
        }
    }

    private EngineMojo configured(String goal, String id) throws IOException {
        String task = plugin.getPluginLookupKey() + ":" + plugin.getVersion() + ":" + goal + "@" + id;
        try {
            MojoExecution execution = lifecycle
                    .calculateExecutionPlan(session, task)
                    .getMojoExecutions()
                    .get(0);
            Mojo mojo = plugins.getConfiguredMojo(Mojo.class, session, execution);
            plugins.releaseMojo(mojo, execution);
            return (EngineMojo) mojo;
        } catch (InvalidPluginDescriptorException
                | LifecycleNotFoundException
                | LifecyclePhaseNotFoundException
                | MojoNotFoundException
                | NoPluginFoundForPrefixException
                | PluginConfigurationException
                | PluginDescriptorParsingException
                | PluginManagerException
                | PluginNotFoundException
                | PluginResolutionException
                | PluginVersionResolutionException failure) {
            throw new IOException("Cannot read the configuration of " + task + ": " + failure.getMessage(), failure);
        }
    }
}
