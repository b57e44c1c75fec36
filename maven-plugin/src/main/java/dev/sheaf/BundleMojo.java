package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds an OSGi bundle from the project's classes, resources and dependencies. */
@Mojo(
        name = "bundle",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class BundleMojo extends BuildMojo implements Bundling {
    @Override
    void describe(Json request) throws IOException {
        describeBuild(request, "bundle");
    }
}
