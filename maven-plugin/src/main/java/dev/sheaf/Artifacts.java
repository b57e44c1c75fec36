package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.Repository;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.version.Version;

/** Answers the engine's questions about artifacts: versions, files, dependencies, and where one is installed. */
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

    List<List<String>> answer(List<String> question, List<List<String>> rows) throws IOException {
        if ("files".equals(question.get(1))) {
            return files(rows);
        } else if ("dependencies".equals(question.get(1))) {
            return EffectivePom.dependencies(goal, new File(question.get(2)));
        }
        return Collections.singletonList(about(artifact(rows.get(0)), question));
    }

    /** A row for each artifact: its file, or else an empty cell and the cause. */
    private List<List<String>> files(List<List<String>> artifacts) {
        List<List<String>> rows = new ArrayList<>();
        for (ArtifactResult result : resolve(artifacts)) {
            if (result.isResolved()) {
                rows.add(
                        Collections.singletonList(result.getArtifact().getFile().getPath()));
            } else {
                rows.add(Arrays.asList(
                        "", new ArtifactResolutionException(Collections.singletonList(result)).getMessage()));
            }
        }
        return rows;
    }

    /** One that is missing fails alone. */
    List<ArtifactResult> resolve(List<List<String>> artifacts) {
        List<RemoteRepository> remotes = remotes(false);
        List<ArtifactRequest> requests = new ArrayList<>();
        for (List<String> parts : artifacts) {
            requests.add(new ArtifactRequest(artifact(parts), remotes, null));
        }
        try {
            return goal.repositories().resolveArtifacts(goal.repositorySession(), requests);
        } catch (ArtifactResolutionException incomplete) {
            return incomplete.getResults();
        }
    }

    static Artifact artifact(List<String> parts) {
        return new DefaultArtifact(parts.get(0), parts.get(1), parts.get(2), parts.get(3), parts.get(4));
    }

    private List<String> about(Artifact artifact, List<String> question) throws IOException {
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
            if ("published".equals(question.get(1))) {
                session = new DefaultRepositorySystemSession(session).setWorkspaceReader(null);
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
