package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Drops the records of the local OBR whose file is gone. */
@Mojo(name = "clean", defaultPhase = LifecyclePhase.CLEAN, requiresProject = false, threadSafe = true)
public final class CleanMojo extends ObrMojo {
    @Override
    void describe(Json request) {
        describeUpdate(request, "clean");
    }
}
