package dev.sheaf;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.MavenProject;

/** Writes the project's POM without some dependencies, and makes it the one that Maven installs. */
final class ReducedPom {
    private ReducedPom() {}

    static void write(MavenProject project, File file, List<String> dropped) throws IOException {
        List<Dependency> kept = new ArrayList<>();
        for (Dependency dependency : project.getDependencies()) {
            if (!dropped.contains(dependency.getManagementKey())) {
                kept.add(dependency);
            }
        }
        Model model = project.getOriginalModel().clone();
        model.setDependencies(kept);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new MavenXpp3Writer().write(bytes, model);
        try {
            replace(file.toPath().toAbsolutePath(), bytes.toByteArray());
        } catch (IOException failure) {
            throw new IOException("Cannot write " + file + ": " + failure, failure);
        }
        project.setPomFile(file);
    }

    private static void replace(Path file, byte[] bytes) throws IOException {
        if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)) {
            return;
        }
        Path part = Files.createDirectories(file.getParent()).resolve(".sheaf-" + file.getFileName());
        try {
            Files.move(Files.write(part, bytes), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
