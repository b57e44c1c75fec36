package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JVM that outlives its builds. Each has a class loader of its own, and there is no temporary folder. */
class DaemonIT {
    @TempDir
    Path folder;

    @Test
    void theSecondBuildSeesAFileThatKeptItsSizeAndTime() throws Exception {
        Checkout checkout = new Checkout("hello-bundle", folder);
        checkout.write("note.bnd", "X-Note: before");
        String pom = Files.readString(checkout.file("pom.xml"));
        checkout.write("pom.xml", pom.replace("<instructions>", "<instructions><_include>note.bnd</_include>"));
        Path maven = Path.of(Sample.setting("parts"), "apache-maven-3.9.16");
        String classPath = String.join(
                File.pathSeparator,
                maven + "/lib/*",
                maven + "/boot/*",
                Path.of("target/test-classes").toAbsolutePath().toString());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Dmaven.multiModuleProjectDirectory=" + checkout.file(""),
                "-Djava.io.tmpdir=" + checkout.file("pom.xml/absent"),
                "-cp",
                classPath,
                Daemon.class.getName(),
                "note.bnd",
                "package"));
        command.addAll(Checkout.options());

        String log = Command.output(
                0, new ProcessBuilder(command).directory(checkout.file("").toFile()));

        assertThat(log.split("Building bundle")).hasSize(3);
        assertThat(new Jar(checkout.file("target/hello-bundle-1.0.0.jar")).headers())
                .containsEntry("X-Note", "latest");
    }
}
