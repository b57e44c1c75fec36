package dev.sheaf;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Records one bundle in a remote OBR. It does not upload the bundle. */
@Mojo(name = "deploy-file", defaultPhase = LifecyclePhase.DEPLOY, requiresProject = false, threadSafe = true)
public final class DeployFileMojo extends NamedBundleMojo {
    /** The repository that holds the OBR. */
    @Parameter(property = "url", required = true)
    private String url;

    /** The {@code server} of the settings that has its credentials. */
    @Parameter(property = "repositoryId", defaultValue = "remote-repository")
    private String repositoryId;

    /** The name of the remote OBR's file. The default is that of the local one. */
    @Parameter(property = "remoteOBR")
    private String remoteOBR;

    /** The URL that the record gives for the bundle. */
    @Parameter(property = "bundleUrl")
    private String bundleUrl;

    /** Whether to go on although another build has locked the remote OBR. */
    @Parameter(property = "ignoreLock")
    private boolean ignoreLock;

    @Override
    void describe(Json request) {
        describeNamed(request, "deploy-file")
                .object("remote")
                .put("url", url)
                .put("repositoryId", repositoryId)
                .put("remoteOBR", remoteOBR)
                .put("bundleUrl", bundleUrl)
                .put("ignoreLock", ignoreLock);
    }
}
