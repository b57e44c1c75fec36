package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Recomputes the manifest from the finished jar, after maven-shade-plugin or another tool has changed it. It
 * follows the instructions of the execution that made the bundle, and leaves classes and resources as they are.
 */
@Mojo(
        name = "rebundle",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class RebundleMojo extends ExecutionsMojo {
    /** Headers and bnd instructions that win over the bundle's own, written as for the goal {@code bundle}. */
    @Parameter
    private Map<String, String> instructions;

    /** The attached jar to rebundle. The default is the bundle's jar, and those that maven-shade-plugin attaches. */
    @Parameter(property = "sheaf.rebundle.classifier")
    private String classifier;

    /** A jar to rebundle that is no artifact of the project, such as maven-shade-plugin's {@code outputFile}. */
    @Parameter(property = "sheaf.rebundle.file")
    private File file;

    /** Skips the goal. */
    @Parameter(property = "sheaf.rebundle.skip", defaultValue = "false")
    private boolean skip;

    @Override
    void describe(Json request) throws IOException {
        request.object("rebundle")
                .put("skip", skip)
                .put("classifier", classifier)
                .put("file", file)
                .put("finalName", project().getBuild().getFinalName())
                .strings("instructions", instructions)
                .object("attached");
        for (Artifact artifact : project().getAttachedArtifacts()) {
            if (artifact.hasClassifier() && artifact.getArtifactHandler().isAddedToClasspath()) {
                request.put(artifact.getClassifier(), artifact.getFile());
            }
        }
        lendToPlugins(executions(session()).describe(request.end()));
    }
}
