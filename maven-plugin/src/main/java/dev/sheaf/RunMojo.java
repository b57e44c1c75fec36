package dev.sheaf;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Starts the bundles of a bndrun file on its framework, in a JVM of its own, and waits until that ends. */
@Mojo(name = "run", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class RunMojo extends BndrunMojo {
    /** The path of the bndrun file. It is needed if the project has several. */
    @Parameter(property = "bndrun")
    private String bndrun;

    /** Whether the goal does nothing. */
    @Parameter(property = "bnd.run.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session.reactorFailureBehavior}", readonly = true)
    private String failureBehavior;

    @Override
    void describe(Json request) {
        describeBndruns(request.object("run"))
                .put("bndrun", bndrun)
                .put("skip", skip)
                .put("failureBehavior", failureBehavior);
    }
}
