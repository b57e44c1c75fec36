package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Records the project's bundles in a remote OBR. */
@Mojo(name = "deploy", defaultPhase = LifecyclePhase.DEPLOY, threadSafe = true)
public final class DeployMojo extends RemoteObrMojo {
    /** The URL that the record gives for the bundle. */
    @Parameter(property = "bundleUrl")
    private String bundleUrl;

    @Override
    void describe(Json request) {
        describeRemote(describeProject(describeUpdate(request, "deploy"))).put("bundleUrl", bundleUrl);
    }
}
