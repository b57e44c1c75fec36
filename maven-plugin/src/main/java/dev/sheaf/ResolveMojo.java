package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Finds the bundles that each bndrun file's {@code -runrequires} needs, and writes them to its {@code -runbundles}. */
@Mojo(name = "resolve", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class ResolveMojo extends ResolverMojo {
    /** Whether a change of {@code -runbundles} fails the build. Then it is not written. */
    @Parameter(defaultValue = "true")
    private boolean failOnChanges;

    /** Whether a change of {@code -runbundles} is written. */
    @Parameter(defaultValue = "true")
    private boolean writeOnChanges;

    /** If it is not {@code bndrunDir}, each result goes to a file in this folder, which includes the bndrun. */
    @Parameter(defaultValue = "${project.basedir}")
    private File outputBndrunDir;

    /** Skips the goal. */
    @Parameter(property = "bnd.resolve.skip", defaultValue = "false")
    private boolean skip;

    @Override
    void describe(Json request) {
        describeBndruns(request.object("resolve"))
                .put("failOnChanges", failOnChanges)
                .put("writeOnChanges", writeOnChanges)
                .put("outputBndrunDir", outputBndrunDir)
                .put("skip", skip);
    }
}
