package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the bundle's manifest and its other added files to the output directory, for maven-jar-plugin to pack. */
@Mojo(
        name = "bnd-process",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class BndProcessMojo extends MainBndMojo {
    /** The folder that the bundle's files are written to. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File outputDir;

    @Override
    void describe(Json request) {
        describeMain(request).put("outputDir", outputDir);
    }
}
