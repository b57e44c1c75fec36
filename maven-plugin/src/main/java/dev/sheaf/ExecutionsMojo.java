package dev.sheaf;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that works from the configuration of the executions that make bundles. */
abstract class ExecutionsMojo extends EngineMojo {
    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    /** Those of that session's current project. */
    final Executions executions(MavenSession of) {
        return new Executions(of, plugin, component(LifecycleExecutor.class), component(MavenPluginManager.class));
    }
}
