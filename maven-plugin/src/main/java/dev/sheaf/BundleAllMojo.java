package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Makes a bundle of each dependency, transitive ones too, in the output directory. */
@Mojo(
        name = "bundleall",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class BundleAllMojo extends WrappingMojo {
    @Override
    void describe(Json request) throws IOException {
        describeWrapping(request, Integer.MAX_VALUE);
    }
}
