package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Does for the test classes what {@code bnd-process} does for the main ones. */
@Mojo(
        name = "bnd-process-tests",
        defaultPhase = LifecyclePhase.PROCESS_TEST_CLASSES,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class BndProcessTestsMojo extends TestBndMojo {
    /** The folder that the bundle's files are written to. */
    @Parameter(defaultValue = "${project.build.testOutputDirectory}")
    private File outputDir;

    @Override
    void describe(Json request) {
        describeTests(request).put("outputDir", outputDir);
    }
}
