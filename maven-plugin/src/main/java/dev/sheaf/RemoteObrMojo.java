package dev.sheaf;

import org.apache.maven.artifact.repository.ArtifactRepository;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that say where a project's remote OBR is. */
abstract class RemoteObrMojo extends ObrMojo {
    /** The name of the remote OBR's file, {@code true} for that of the local one, or {@code NONE}. */
    @Parameter(property = "remoteOBR", defaultValue = "NONE")
    private String remoteOBR;

    /** The repository in the place of that in {@code distributionManagement}: {@code id::layout::url}. */
    @Parameter(property = "altDeploymentRepository")
    private String altDeploymentRepository;

    /** Like {@code altDeploymentRepository}, and only for the OBR. */
    @Parameter(property = "obrDeploymentRepository")
    private String obrDeploymentRepository;

    /** The public URL of the repository, which makes the URLs in the records absolute. */
    @Parameter(property = "prefixUrl")
    private String prefixUrl;

    /** Whether to go on although another build has locked the remote OBR. */
    @Parameter(property = "ignoreLock")
    private boolean ignoreLock;

    /** Adds these parameters. Their object stays open for more. */
    final Json describeRemote(Json request) {
        request.object("remote")
                .put("remoteOBR", remoteOBR)
                .put("altDeploymentRepository", altDeploymentRepository)
                .put("obrDeploymentRepository", obrDeploymentRepository)
                .put("prefixUrl", prefixUrl)
                .put("ignoreLock", ignoreLock);
        ArtifactRepository deployment = project().getDistributionManagementArtifactRepository();
        return deployment == null
                ? request
                : request.put("repositoryId", deployment.getId()).put("url", deployment.getUrl());
    }
}
