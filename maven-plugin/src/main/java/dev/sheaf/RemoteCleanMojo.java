package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Drops the records of a remote OBR whose bundle is gone. */
@Mojo(name = "remote-clean", defaultPhase = LifecyclePhase.CLEAN, requiresProject = false, threadSafe = true)
public final class RemoteCleanMojo extends RemoteObrMojo {
    @Override
    void describe(Json request) {
        describeRemote(describeUpdate(request, "remote-clean"));
    }
}
