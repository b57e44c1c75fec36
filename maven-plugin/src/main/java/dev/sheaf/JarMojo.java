package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds the bundle in the place of maven-jar-plugin or maven-war-plugin. The plugin needs {@code extensions}. */
@Mojo(
        name = "jar",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class JarMojo extends MainBndMojo {
    /** The folder that the jar is written to. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File outputDir;

    /** Attaches the bundle under this classifier, and leaves the main artifact as it is. */
    @Parameter
    private String classifier;

    @Override
    void describe(Json request) {
        describeJar(describeMain(request).put("outputDir", outputDir), classifier);
    }
}
