package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Makes a bundle of each direct dependency, in the output directory. */
@Mojo(
        name = "wrap",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class WrapMojo extends WrappingMojo {
    @Override
    void describe(Json request) throws IOException {
        describeWrapping(request, 1);
    }
}
