package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Records one bundle in the local OBR. */
@Mojo(name = "install-file", defaultPhase = LifecyclePhase.INSTALL, requiresProject = false, threadSafe = true)
public final class InstallFileMojo extends NamedBundleMojo {
    @Override
    void describe(Json request) {
        describeNamed(request, "install-file");
    }
}
