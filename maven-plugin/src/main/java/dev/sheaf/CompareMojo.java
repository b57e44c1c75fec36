package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Builds again, under {@code target/sheaf/compare}, what maven-bundle-plugin or bnd-maven-plugin has just built, and
 * says whether the results are identical. Run it after {@code package}. It changes no output of the build.
 */
@Mojo(name = "compare", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class CompareMojo extends ExecutionsMojo {
    /** Whether a difference fails the build. */
    @Parameter(property = "sheaf.failOnDifference", defaultValue = "false")
    private boolean failOnDifference;

    @Override
    void describe(Json request) throws IOException {
        Stopwatch.start(session());
        request.object("compare")
                .put("started", System.currentTimeMillis())
                .put("name", project().getArtifactId())
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("failOnDifference", failOnDifference)
                .put("isReplaced", project().getContextValue("sheaf.extension") != null);
        lendToPlugins(executions(session()).describe(request));
    }
}
