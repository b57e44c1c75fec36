package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Builds again, under {@code target/sheaf/compare}, what maven-bundle-plugin or bnd-maven-plugin has just built, and
 * says whether the results are identical. Run it after {@code package}. It changes no output of the build, which ends
 * with a summary of all modules.
 */
@Mojo(name = "compare", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class CompareMojo extends ExecutionsMojo {
    /** Whether a difference fails the build, once all modules are compared. */
    @Parameter(property = "sheaf.failOnDifference", defaultValue = "false")
    private boolean failOnDifference;

    @Override
    void describe(Json request) throws IOException {
        new Stopwatch().join(session());
        describeModule(request.object("compare"))
                .put("started", System.currentTimeMillis())
                .put("hasSummary", new Summary(this).join(session()))
                .put("isReplaced", project().getContextValue("sheaf.extension") != null);
        lendToPlugins(executions(session()).describe(request));
    }

    Json describeModule(Json request) {
        return request.object("module")
                .put("name", project().getArtifactId())
                .put("basedir", project().getBasedir())
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("failOnDifference", failOnDifference)
                .strings("findings", Summary.findings(project()))
                .end();
    }

    boolean failsOnDifference() {
        return failOnDifference;
    }
}
