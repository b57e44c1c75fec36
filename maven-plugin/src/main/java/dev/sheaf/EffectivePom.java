package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.maven.artifact.InvalidArtifactRTException;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;

/** Has Maven work out a POM that is no project of the build, with its parents, properties and imports. */
final class EffectivePom {
    private EffectivePom() {}

    /** A row for each entry of {@code dependencyManagement}, and then for each of {@code dependencies}. */
    static List<List<String>> dependencies(EngineMojo goal, File pom) throws IOException {
        ProjectBuildingRequest request = new DefaultProjectBuildingRequest(
                        goal.session().getProjectBuildingRequest())
                .setRemoteRepositories(goal.project().getRemoteArtifactRepositories())
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setProcessPlugins(false)
                .setResolveDependencies(false);
        request.setProject(null);
        MavenProject effective;
        try {
            effective = goal.component(ProjectBuilder.class).build(pom, request).getProject();
        } catch (ProjectBuildingException | InvalidArtifactRTException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        List<Dependency> all = new ArrayList<>();
        if (effective.getDependencyManagement() != null) {
            all.addAll(effective.getDependencyManagement().getDependencies());
        }
        all.addAll(effective.getDependencies());
        List<List<String>> rows = new ArrayList<>();
        for (Dependency entry : all) {
            rows.add(Arrays.asList(
                    entry.getGroupId(),
                    entry.getArtifactId(),
                    Objects.toString(entry.getClassifier(), ""),
                    entry.getType(),
                    Objects.toString(entry.getVersion(), ""),
                    Objects.toString(entry.getScope(), "")));
        }
        return rows;
    }
}
