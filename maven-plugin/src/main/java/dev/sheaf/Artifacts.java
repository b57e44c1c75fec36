package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.Repository;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.version.Version;

/** Answers the engine's questions about an artifact: its versions, its file, and its place in the local repository. */
final class Artifacts {
    private final EngineMojo goal;

    Artifacts(EngineMojo goal) {
        this.goal = goal;
    }

    /** Adds the coordinates of one of the project's artifacts to a request. */
    static void describe(Json json, String name, org.apache.maven.artifact.Artifact artifact) {
        json.object(name)
                .put("groupId", artifact.getGroupId())
                .put("artifactId", artifact.getArtifactId())
                .put("extension", artifact.getArtifactHandler().getExtension())
                .put("classifier", artifact.getClassifier())
                .put("version", artifact.getBaseVersion())
                .end();
    }

    List<String> answer(List<String> question, List<String> parts) throws IOException {
        Artifact artifact = new DefaultArtifact(parts.get(0), parts.get(1), parts.get(2), parts.get(3), parts.get(4));
        RepositorySystemSession session = goal.repositorySession();
        if ("installed".equals(question.get(1))) {
            String path = session.getLocalRepositoryManager().getPathForLocalArtifact(artifact);
            return Collections.singletonList(
                    new File(session.getLocalRepository().getBasedir(), path).getAbsolutePath());
        }
        List<RemoteRepository> remotes = remotes(Boolean.parseBoolean(question.get(2)));
        try {
            if ("fetch".equals(question.get(1))) {
                ArtifactRequest request = new ArtifactRequest(artifact, remotes, null);
                File file = goal.repositories()
                        .resolveArtifact(session, request)
                        .getArtifact()
                        .getFile();
                return Collections.singletonList(file.getPath());
            }
            VersionRangeRequest request = new VersionRangeRequest(artifact, remotes, null);
            List<String> versions = new ArrayList<>();
            for (Version version :
                    goal.repositories().resolveVersionRange(session, request).getVersions()) {
                versions.add(version.toString());
            }
            return versions;
        } catch (RepositoryException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private List<RemoteRepository> remotes(boolean alsoDeployed) {
        MavenProject project = goal.project();
        List<RemoteRepository> remotes = new ArrayList<>(project.getRemoteProjectRepositories());
        DistributionManagement distribution = project.getDistributionManagement();
        if (alsoDeployed && distribution != null && distribution.getRepository() != null) {
            Repository written = distribution.getRepository();
            RemoteRepository releases =
                    new RemoteRepository.Builder(written.getId(), "default", written.getUrl()).build();
            remotes.add(0, goal.repositories().newDeploymentRepository(goal.repositorySession(), releases));
        }
        return remotes;
    }
}
