package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Checks that the project's jar holds every package that it exports. */
@Mojo(name = "verify", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class VerifyMojo extends EngineMojo {
    /** Whether the goal does nothing. */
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
    }
}
