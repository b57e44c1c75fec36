package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The goal {@code testing}. */
class TestingIT {
    private static final String GOAL = "sheaf:testing@test";
    private static final String REPORT = "target/test-reports/test/TEST-application-1.2.3.xml";
    private static final String HANG =
            "@Test void hangs() throws Exception { System.out.println(\"Waiting\"); Thread.sleep(600_000); }";

    private Checkout copy;

    @BeforeEach
    void copy(@TempDir Path folder) throws IOException {
        copy = Application.copy(folder);
    }

    @Test
    void theManualsApplicationIsTestedAndExported() throws Exception {
        Sample sample = new Sample("application");
        String manual = Files.readString(Path.of("../docs/applications.md"));
        String[] bndruns = manual.split("```properties");
        assertThat(sample.file("pom.xml")).content().containsIgnoringWhitespaces(Sample.block(manual, "xml"));
        assertThat(sample.file("shop.bndrun"))
                .content()
                .isEqualToIgnoringWhitespace(bndruns[1].split("```")[0]);
        assertThat(sample.file("test.bndrun"))
                .content()
                .isEqualToIgnoringWhitespace(bndruns[2].split("```")[0]);
        assertThat(sample.log())
                .containsSubsequence("Executable jar with 1 bundle", "Hello, world", "Tests run: 1, Failures: 0");
        assertThat(sample.file(REPORT)).content().contains("greets()");

        String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
        Process shop = new ProcessBuilder(
                        java,
                        "-Dgreeting=Ahoy",
                        "-jar",
                        sample.file("target/shop.jar").toString())
                .start();
        try (BufferedReader output = lines(shop)) {
            assertThat(output.readLine()).isEqualTo("Ahoy, world");
        } finally {
            shop.destroy();
        }
    }

    /** The JVM's exit code is the number of failures, of which a system keeps eight bits. */
    // mends = tests-failed, no-tests
    @Test
    void failuresAreCountedFromTheReportsAndNamesThatMatchNothingAreTold() throws Exception {
        Application.addTest(
                copy, "TillIT", "@RepeatedTest(256) void adds() { Assertions.fail(\"a coin is missing\"); }");
        assertThat(Command.output(1, copy.command("verify")))
                .contains("Tests run: 257, Failures: 256", "256 tests of", "a coin is missing", "and 236 more");
        assertThat(copy.mvn(GOAL, "-Dtest=org.example.application.ShopIT:greets,org.example.Absent"))
                .contains("Tests run: 1, Failures: 0", "matches org.example.Absent in the parameter test")
                .containsOnlyOnce("(no-tests)");
        assertThat(copy.mvn(GOAL, "-Dtest=org.example.Absent")).contains("(no-tests)");
        assertThat(copy.file(REPORT)).doesNotExist();
        assertThat(copy.mvn(GOAL, "-Dtesting=other*")).contains("No bndrun matches other*");
        assertThat(copy.mvn(GOAL, "-Dtest=org.example.application.ShopIT")).doesNotContain("[WARNING]");
    }

    // mends = unresolved-tester
    @Test
    void theDefaultTesterNeedsJunit4AndRunsItOnEquinox() throws Exception {
        Application.addDependency(copy, "org.eclipse.platform:org.eclipse.osgi:3.24.300");
        copy.write("test.bndrun", "-runfw: org.eclipse.osgi\n-runrequires: bnd.identity;id=application");
        assertThat(Command.output(1, copy.command("verify")))
                .contains(
                        "The tester biz.aQute.tester version=",
                        "no bundle exports junit.framework",
                        "JUnit 4 as a bundle");

        Application.addDependency(copy, "org.apache.servicemix.bundles:org.apache.servicemix.bundles.junit:4.13.2_1");
        Application.replace(copy, "pom.xml", "<artifactFragment>", "<testCases>junit4</testCases><artifactFragment>");
        Application.replace(copy, "test.bndrun", "id=application", "id=application-tests");
        copy.write(
                "src/test/java/org/example/application/OldIT.java",
                "package org.example.application; public class OldIT { @org.junit.Test public void opens() {}"
                        + " @org.junit.Test public void closes() { throw new IllegalStateException(\"stuck\"); } }");
        assertThat(copy.mvn("verify", "-Dbnd.testing.failure.ignore"))
                .contains("Tests run: 2, Failures: 0, Errors: 1", "[WARNING] 1 test of", "OldIT.closes: stuck");
    }

    // mends = tests-timed-out
    @Test
    void aHangEndsAtTheTimeoutAndTheNextBndrunStillRuns() throws Exception {
        Application.addTest(
                copy, "SlowIT", "@Test void hangs() throws Exception { Thread.sleep(Long.getLong(\"pause\", 0)); }");
        copy.write("test-slow.bndrun", "-include: ~test.bndrun\n-runtimeout: 5000\n-runvm: -Dpause=6000");
        assertThat(Command.output(1, copy.command("verify")))
                .containsSubsequence(
                        "SlowIT.hangs", "Tests run: 2", "did not end within 5000 ms", "test-slow.bndrun:2");
        Application.replace(copy, "test-slow.bndrun", "5000", "1 minutes");
        assertThat(copy.mvn(GOAL, "-Dtesting=*-slow")).containsOnlyOnce("Tests run: 2");
    }

    @Test
    void aJvmThatEndsEarlyFailsTheBuild() throws Exception {
        Application.append(copy, "test.bndrun", "-runvm: -XX:+NoSuchOption");
        assertThat(Command.output(1, copy.command("verify")))
                .containsSubsequence("NoSuchOption", "ended with exit code 1, and no report has a failed test");
    }

    /** A terminal sends Ctrl-C to the whole group of processes, and a CI server may kill Maven alone. */
    @ParameterizedTest
    @CsvSource({"INT, -", "KILL, ''"})
    @DisabledOnOs(OS.WINDOWS)
    void outputComesAtOnceAndNoJvmOutlivesMaven(String signal, String group) throws Exception {
        Application.addTest(copy, "SlowIT", HANG);
        Application.append(copy, "test.bndrun", "-runtimeout: 0");
        ProcessBuilder command = copy.command("verify").redirectErrorStream(true);
        // What a shell starts in the background ignores SIGINT, and hands that down.
        command.command().addAll(0, List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; setpgrp; exec @ARGV"));
        Process maven = command.start();
        try (BufferedReader log = lines(maven)) {
            assertThat(log.lines().anyMatch(line -> line.contains("Waiting"))).isTrue();
            List<ProcessHandle> children = maven.descendants().collect(Collectors.toList());
            Command.output(0, "perl", "-e", "kill " + signal + " => " + group + maven.pid() + " or die");
            assertThat(maven.waitFor()).isNotZero();
            assertThat(children).isNotEmpty();
            for (ProcessHandle child : children) {
                assertThat(child.onExit()).succeedsWithin(2, TimeUnit.MINUTES);
            }
        }
    }

    private static BufferedReader lines(Process process) {
        return new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
    }
}
