package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Records the project's bundles in the local OBR. */
@Mojo(name = "install", defaultPhase = LifecyclePhase.INSTALL, threadSafe = true)
public final class InstallMojo extends ObrMojo {
    @Override
    void describe(Json request) {
        describeProject(describeUpdate(request, "install"));
    }
}
