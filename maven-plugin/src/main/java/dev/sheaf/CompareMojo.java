package dev.sheaf;

import java.io.IOException;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Builds again, under {@code target/sheaf/compare}, what maven-bundle-plugin or bnd-maven-plugin has just built, and
 * says whether the results are identical. Run it after {@code package}. It changes no output of the build.
 */
@Mojo(name = "compare", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class CompareMojo extends EngineMojo {
    /** Whether a difference fails the build. */
    @Parameter(property = "sheaf.failOnDifference", defaultValue = "false")
    private boolean failOnDifference;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Inject
    private LifecycleExecutor lifecycle;

    @Inject
    private MavenPluginManager plugins;

    @Override
    void describe(Json request) throws IOException {
        Stopwatch.start(session);
        request.object("compare")
                .put("started", System.currentTimeMillis())
                .put("name", project().getArtifactId())
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("failOnDifference", failOnDifference)
                .put("isReplaced", project().getContextValue("sheaf.extension") != null);
        lendToPlugins(new Executions(session, plugin, lifecycle, plugins).describe(request));
    }
}
