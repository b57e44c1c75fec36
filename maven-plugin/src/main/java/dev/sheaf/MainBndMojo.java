package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that {@code bnd-process} and {@code jar} share. */
abstract class MainBndMojo extends BndMojo {
    /** The folder of the compiled classes. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File classesDir;

    /** The file that {@code bnd-process} writes the manifest to. */
    @Parameter(defaultValue = "${project.build.outputDirectory}/META-INF/MANIFEST.MF")
    private File manifestPath;

    /** Skips the goal. */
    @Parameter(property = "bnd.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project.build.sourceDirectory}", readonly = true)
    private File sourceDir;

    final Json describeMain(Json request) {
        return describeShared(request)
                .put("classesDir", classesDir)
                .put("manifestPath", manifestPath)
                .put("skip", skip)
                .put("sourceDir", sourceDir);
    }
}
