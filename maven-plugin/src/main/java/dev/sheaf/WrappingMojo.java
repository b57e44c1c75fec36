package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that the goals {@code wrap} and {@code bundleall} share. */
abstract class WrappingMojo extends BuildMojo {
    /**
     * How many levels of dependencies are wrapped. The default is one for {@code wrap}, and all for {@code bundleall}.
     */
    @Parameter
    private Integer depth;

    /** The Import-Package instruction of the bundles. */
    @Parameter(property = "wrapImportPackage", defaultValue = "*")
    private String wrapImportPackage;

    /** Has no effect: only the dependencies that Maven has resolved for the project are wrapped. */
    @Parameter
    private boolean ignoreMissingArtifacts;

    final void describeWrapping(Json request, int defaultDepth) throws IOException {
        request.object("wrap")
                .put("depth", depth == null ? defaultDepth : depth)
                .put("wrapImportPackage", wrapImportPackage);
        describeBuild(request, "build");
    }
}
