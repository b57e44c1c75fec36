package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Checks that the project's jar holds every package that it exports. In the place of bnd-resolver-maven-plugin, or with
 * one of that plugin's parameters, it checks instead that each bndrun file's {@code -runbundles} resolves.
 */
@Mojo(
        name = "verify",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class VerifyMojo extends ResolverMojo {
    /** Skips the goal. For bndrun files, its property is {@code bnd.resolve.skip}. */
    @Parameter(property = "skip", defaultValue = "false")
    private boolean skip;

    /** Whether a missing package fails the build. Otherwise it gives a warning. */
    @Parameter(property = "failOnError", defaultValue = "true")
    private boolean failOnError;

    @Override
    void describe(Json request) {
        request.object("verify")
                .put("file", project().getArtifact().getFile())
                .put("skip", skip)
                .put("failOnError", failOnError);
        describeBndruns(request.object("resolving"));
    }
}
