package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Starts the bundles of a bndrun file on its framework, in a JVM of its own, and waits until that ends. */
@Mojo(
        name = "run",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class RunMojo extends BndrunMojo {
    /**
     * The path of the bndrun file. It is needed if the project has several, and in an execution that names no phase.
     * The property {@code bnd.run.file} sets it too.
     */
    @Parameter(property = "bndrun", defaultValue = "${bnd.run.file}")
    private String bndrun;

    /**
     * The scopes of the dependencies from which a bndrun may take its bundles. The default is {@code compile,runtime}.
     */
    @Parameter(property = "bnd.run.scopes", defaultValue = "${bnd.resolve.scopes}")
    private List<String> scopes;

    /** Whether a bndrun may also take the artifacts in {@code dependencyManagement}. */
    @Parameter(
            property = "bnd.run.include.dependency.management",
            defaultValue = "${bnd.resolve.include.dependency.management}")
    private boolean includeDependencyManagement;

    /** Has no effect. bnd's plugin keeps its work files there, and Sheaf keeps its own under target/sheaf. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File targetDir;

    /** Skips the goal. */
    @Parameter(property = "bnd.run.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session.reactorFailureBehavior}", readonly = true)
    private String failureBehavior;

    @Override
    void describe(Json request) {
        describeBndruns(request.object("run").object("resolving"), scopes, includeDependencyManagement)
                .put("skip", skip)
                .end()
                .end()
                .put("bndrun", bndrun)
                .put("isInDefaultPhase", isInDefaultPhase())
                .put("failureBehavior", failureBehavior);
    }

    private boolean isInDefaultPhase() {
        if (execution().getSource() != MojoExecution.Source.LIFECYCLE || declaration() == null) {
            return false;
        }
        PluginExecution written =
                declaration().getExecutionsAsMap().get(execution().getExecutionId());
        return written != null && written.getPhase() == null;
    }
}
