package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What the goals that keep an OSGi Bundle Repository share. */
abstract class ObrMojo extends EngineMojo {
    /**
     * The local OBR: an XML file, a folder for {@code repository.xml}, or {@code NONE}. The default is the local Maven
     * repository.
     */
    @Parameter(property = "obrRepository")
    private String obrRepository;

    /** The project types that the goal acts on. The default is {@code jar} and {@code bundle}. */
    @Parameter
    private List<String> supportedProjectTypes;

    /**
     * The plugin version whose output Sheaf reproduces: {@code felix-5.1.9} and the like, or {@code latest}. Under
     * Sheaf's extension the default is the version that the POM pins; otherwise it is {@code felix-6.2.0}.
     */
    @Parameter(property = "sheaf.compatibility")
    private String compatibility;

    /** Adds the goal with the shared parameters. Its object stays open for more. */
    final Json describeUpdate(Json request, String verb) {
        describePinned(request.object("obr"));
        return request.put("verb", verb)
                .put("compatibility", compatibility)
                .put("workingDirectory", new File("").getAbsoluteFile())
                .put(
                        "localRepository",
                        repositorySession().getLocalRepository().getBasedir().getAbsoluteFile())
                .put("obrRepository", obrRepository)
                .strings("supportedProjectTypes", supportedProjectTypes);
    }

    /** Adds the project's artifacts, and the folders that may hold an {@code obr.xml}. */
    final Json describeProject(Json request) {
        MavenProject project = project();
        request.object("project").put("packaging", project.getPackaging()).array("artifacts");
        describeArtifact(request, project.getArtifact());
        for (Artifact attached : project.getAttachedArtifacts()) {
            describeArtifact(request, attached);
        }
        request.end().array("folders").put(null, project.getBuild().getOutputDirectory());
        for (Resource resource : project.getResources()) {
            request.put(null, resource.getDirectory());
        }
        return request.end().end();
    }

    private static void describeArtifact(Json request, Artifact artifact) {
        Artifacts.describe(request.object(null), "coordinates", artifact);
        request.put("type", artifact.getType()).put("file", artifact.getFile()).end();
    }
}
