package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals {@code resolve} and {@code run}, and {@code verify} for bndrun files. */
class ResolveIT {
    private static final String FELIX = "org.apache.felix.framework";
    private static final String EQUINOX = "org.eclipse.osgi";

    private final Sample sample = new Sample("resolve");

    @TempDir
    Path folder;

    @Test
    void theManualsExampleResolvesAndRuns() throws IOException {
        String manual = Files.readString(Path.of("../docs/resolve.md"));
        assertThat(sample.file("pom.xml")).content().containsIgnoringWhitespaces(Sample.block(manual, "xml"));
        assertThat(sample.file("invoker.properties"))
                .content()
                .contains(Sample.block(manual, "sh").replace("mvn ", ""));
        assertThat(sample.file("shop.bndrun"))
                .content()
                .isEqualToIgnoringWhitespace(Sample.block(manual, "properties")
                        + "-runbundles: \\ org.example.resolve;version='[1.2.3,1.2.4)',\\"
                        + "slf4j.api;version='[1.7.36,1.7.37)',\\ slf4j.nop;version='[1.7.36,1.7.37)'");
        assertThat(sample.log()).containsSubsequence("Verifying ", "Open at level 1", "Hello, world", "Closed");
    }

    @ParameterizedTest
    @CsvSource({FELIX + ", 3.6.3", EQUINOX + ", 4.0.0-rc-4"})
    void passesTheExitCodeOn(String framework, String maven) throws Exception {
        assertThat(Command.output(7, trial(built().withMaven(maven), framework, "7")))
                .containsSubsequence("Open at level 30", "Closed", "trial.bndrun ended with exit code 7");
    }

    @Test
    void keepsTheExitCodeToItselfIfMavenMustNeverFail() throws Exception {
        assertThat(Command.output(0, trial(built(), FELIX, "7", "--fail-never")))
                .contains("ended with exit code 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {FELIX, EQUINOX})
    void namesABundleThatFailsToStart(String framework) throws Exception {
        assertThat(Command.output(1, trial(built(), framework, "throw")))
                .containsSubsequence("Bundle org.example.resolve 1.2.3 failed to start", "No till", "exit code 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {FELIX, EQUINOX})
    void setsTheEnvironmentAndKeepsTheStorageOnlyIfAsked(String framework) throws Exception {
        Checkout copy = built();
        assertThat(Command.output(0, trial(copy, framework, "0", "-Dkeep=true", "sheaf:run")))
                .containsSubsequence("New books of Ann", "Old books of Ann");
        assertThat(Command.output(0, trial(copy, framework, "0"))).contains("New books of Ann");
    }

    /** On its own, the first bundle would take the newer money, which the second cannot use. */
    @Test
    void resolvesAllBundlesTogetherBeforeItStartsOne() throws Exception {
        Checkout copy = built();
        bundle(copy, "bank", "Export-Package: bank;uses:=money\nImport-Package: money");
        bundle(copy, "client", "Import-Package: bank,money;version=\"[1,2)\"");
        bundle(copy, "coins", "Export-Package: money;version=1");
        bundle(copy, "notes", "Export-Package: money;version=2");
        String files = "bank.jar;client.jar;coins.jar;notes.jar;version=file";
        String list = "-runbundles: " + files + ", slf4j.api, slf4j.nop, org.example.resolve\n";
        copy.write("trial.bndrun", Files.readString(copy.file("trial.bndrun")) + list);
        assertThat(Command.output(0, trial(copy, FELIX, "0"))).contains("with 7 bundles", "Closed");
    }

    @Test
    void offersTheManagedDependenciesOnlyIfAsked() throws Exception {
        Checkout copy = built();
        String pom = Files.readString(copy.file("pom.xml"));
        copy.write(
                "pom.xml",
                pom.replace("<dependencies>", "<dependencyManagement><dependencies>")
                        .replace("</dependencies>", "</dependencies></dependencyManagement>"));
        assertThat(Command.output(1, trial(copy, FELIX, "0"))).contains("no bundle of that name is available");
        assertThat(Command.output(0, trial(copy, FELIX, "0", "-Dbnd.resolve.include.dependency.management")))
                .contains("with 3 bundles", "Closed");
    }

    /** A terminal sends Ctrl-C to the whole group of processes, and a service manager may stop Maven alone. */
    @ParameterizedTest
    @CsvSource({"INT, -, 130", "TERM, '', 143"})
    @DisabledOnOs(OS.WINDOWS)
    void stopsTheBundlesWhenMavenIsStopped(String signal, String group, int status) throws Exception {
        ProcessBuilder command = trial(built(), FELIX, "never").redirectErrorStream(true);
        // What a shell starts in the background ignores SIGINT, and hands that down.
        command.command().addAll(0, List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; setpgrp; exec @ARGV"));
        Process maven = command.start();
        try (BufferedReader log =
                new BufferedReader(new InputStreamReader(maven.getInputStream(), StandardCharsets.UTF_8))) {
            assertThat(log.lines().anyMatch(line -> line.contains("Waiting"))).isTrue();
            List<ProcessHandle> children = maven.descendants().collect(Collectors.toList());
            Command.output(0, "perl", "-e", "kill " + signal + " => " + group + maven.pid() + " or die");
            assertThat(log.lines().collect(Collectors.joining())).contains("Closed");
            assertThat(maven.waitFor()).isEqualTo(status);
            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        }
    }

    /** A copy of the sample with its jar. */
    private Checkout built() throws IOException {
        Checkout copy = new Checkout("resolve", folder);
        Files.createDirectories(copy.file("target"));
        Files.copy(
                sample.built(".jar"),
                copy.file("target").resolve(sample.built(".jar").getFileName()));
        return copy;
    }

    private static ProcessBuilder trial(Checkout copy, String framework, String ending, String... more) {
        ProcessBuilder command =
                copy.command("sheaf:run", "-Dbndrun=trial.bndrun", "-Dframework=" + framework, "-Dending=" + ending);
        command.command().addAll(List.of(more));
        return command;
    }

    private static void bundle(Checkout copy, String name, String headers) throws IOException {
        String text = "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: " + name + "\n" + headers;
        Manifest manifest = new Manifest(new ByteArrayInputStream((text + "\n").getBytes(StandardCharsets.UTF_8)));
        new JarOutputStream(Files.newOutputStream(copy.file(name + ".jar")), manifest).close();
    }
}
