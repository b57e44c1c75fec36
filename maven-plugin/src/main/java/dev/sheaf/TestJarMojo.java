package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds a bundle of the test classes, and attaches it. The plugin needs {@code extensions}. */
@Mojo(
        name = "test-jar",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestJarMojo extends TestBndMojo {
    /** The folder that the jar is written to. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File outputDir;

    /** The classifier that the bundle is attached under. */
    @Parameter(defaultValue = "tests")
    private String classifier;

    @Override
    void describe(Json request) {
        describeJar(describeTests(request).put("outputDir", outputDir), classifier);
    }
}
