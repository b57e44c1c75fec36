package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;

/** Attaches a file to the project, so that it is installed and deployed. */
final class Attachments {
    private static final int EXTENSION_CELL = 3;

    private Attachments() {}

    /** The cells are the file, its type, its classifier or nothing, and for a type that Maven lacks, the extension. */
    static void add(EngineMojo goal, List<String> cells) {
        MavenProject project = goal.project();
        File file = new File(cells.get(0));
        String type = cells.get(1);
        String classifier = cells.get(2).isEmpty() ? null : cells.get(2);
        String extension = cells.size() > EXTENSION_CELL ? cells.get(EXTENSION_CELL) : null;
        if (extension == null) {
            goal.component(MavenProjectHelper.class).attachArtifact(project, type, classifier, file);
            return;
        }
        DefaultArtifactHandler handler = new DefaultArtifactHandler(type);
        handler.setExtension(extension);
        Artifact artifact = new DefaultArtifact(
                project.getGroupId(), project.getArtifactId(), project.getVersion(), null, type, classifier, handler);
        artifact.setFile(file);
        artifact.setResolved(true);
        project.addAttachedArtifact(artifact);
    }
}
