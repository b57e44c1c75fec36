package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Has Maven fetch artifacts that are no dependencies of the project. */
final class Resolver {
    private final RepositorySystem system;
    private final RepositorySystemSession session;
    private final MavenProject project;

    Resolver(RepositorySystem system, RepositorySystemSession session, MavenProject project) {
        this.system = system;
        this.session = session;
        this.project = project;
    }

    /** One artifact's file. Its version may come from {@code dependencyManagement}. */
    File file(Dependency written) throws IOException {
        Dependency dependency = written.clone();
        if (dependency.getVersion() == null) {
            Artifact managed = project.getManagedVersionMap().get(dependency.getManagementKey());
            if (managed == null) {
                throw new IOException(dependency.getManagementKey()
                        + " in externalPlugins has no version. Give one there or in dependencyManagement.");
            }
            dependency.setVersion(managed.getVersion());
        }
        ArtifactRequest request = new ArtifactRequest()
                .setArtifact(RepositoryUtils.toDependency(dependency, session.getArtifactTypeRegistry())
                        .getArtifact())
                .setRepositories(project.getRemoteProjectRepositories());
        try {
            return system.resolveArtifact(session, request).getArtifact().getFile();
        } catch (ArtifactResolutionException failure) {
            throw new IOException("Cannot resolve an artifact of externalPlugins: " + failure.getMessage(), failure);
        }
    }

    /** The files of some of Sheaf's own tools and of their dependencies. */
    List<String> classPath(List<String> coordinates) throws IOException {
        return files(coordinates, project.getRemotePluginRepositories());
    }

    /** The files of an artifact in the project's repositories and of its dependencies. */
    List<String> dependency(String coordinates) throws IOException {
        return files(Collections.singletonList(coordinates), project.getRemoteProjectRepositories());
    }

    /** {@code group:artifact:extension[:classifier]:version}. */
    String coordinates(Dependency dependency) {
        return RepositoryUtils.toDependency(dependency, session.getArtifactTypeRegistry())
                .getArtifact()
                .toString();
    }

    private List<String> files(List<String> coordinates, List<RemoteRepository> repositories) throws IOException {
        CollectRequest roots = new CollectRequest().setRepositories(repositories);
        for (String root : coordinates) {
            roots.addDependency(new org.eclipse.aether.graph.Dependency(new DefaultArtifact(root), "runtime"));
        }
        try {
            List<String> files = new ArrayList<>();
            for (ArtifactResult result : system.resolveDependencies(session, new DependencyRequest(roots, null))
                    .getArtifactResults()) {
                files.add(result.getArtifact().getFile().getPath());
            }
            return files;
        } catch (DependencyResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
