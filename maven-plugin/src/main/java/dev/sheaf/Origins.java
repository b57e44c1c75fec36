package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;

/** Answers the engine's questions about the remote repository that has an artifact. */
final class Origins {
    private final EngineMojo goal;

    Origins(EngineMojo goal) {
        this.goal = goal;
    }

    /** A row for each artifact: the repository's URL, the two versions and the file, or nothing. */
    List<List<String>> answer(List<String> question, List<List<String>> rows) throws IOException {
        List<ArtifactResult> results = "downloaded".equals(question.get(1))
                ? new Artifacts(goal).resolve(rows)
                : Collections.singletonList(deployed(new File(question.get(2)), rows));
        List<List<String>> answer = new ArrayList<>();
        for (ArtifactResult result : results) {
            Artifact found = result.getArtifact();
            if (result.isResolved() && result.getRepository() instanceof RemoteRepository) {
                String url = ((RemoteRepository) result.getRepository()).getUrl();
                answer.add(Arrays.asList(
                        url,
                        found.getBaseVersion(),
                        found.getVersion(),
                        found.getFile().getPath()));
            } else {
                answer.add(Collections.<String>emptyList());
            }
        }
        return answer;
    }

    /** The rows are the artifact, and further repositories. Neither this build's modules nor installed jars count. */
    private ArtifactResult deployed(File folder, List<List<String>> rows) throws IOException {
        RepositorySystem system = goal.repositories();
        DefaultRepositorySystemSession session = new DefaultRepositorySystemSession(goal.repositorySession());
        session.setWorkspaceReader(null).setCache(null).setUpdatePolicy(RepositoryPolicy.UPDATE_POLICY_ALWAYS);
        session.setLocalRepositoryManager(system.newLocalRepositoryManager(session, new LocalRepository(folder)));
        List<RemoteRepository> remotes = new ArrayList<>();
        for (List<String> row : rows.subList(1, rows.size())) {
            RemoteRepository bare = new RemoteRepository.Builder(row.get(0), "default", row.get(1)).build();
            remotes.add(system.newDeploymentRepository(session, bare));
        }
        remotes.addAll(goal.project().getRemoteProjectRepositories());
        try {
            return system.resolveArtifact(session, new ArtifactRequest(Artifacts.artifact(rows.get(0)), remotes, null));
        } catch (ArtifactResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
