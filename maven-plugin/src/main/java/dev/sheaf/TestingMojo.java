package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Starts each bndrun file's framework in a JVM of its own, and runs the JUnit tests that its bundles list in
 * Test-Cases.
 */
@Mojo(
        name = "testing",
        defaultPhase = LifecyclePhase.INTEGRATION_TEST,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestingMojo extends ApplicationMojo {
    /** The scopes of the dependencies from which a bndrun may take its bundles. */
    @Parameter(property = "bnd.testing.scopes", defaultValue = "compile,runtime")
    private List<String> scopes;

    /** Whether a bndrun may also take the artifacts in {@code dependencyManagement}. */
    @Parameter(property = "bnd.testing.include.dependency.management", defaultValue = "false")
    private boolean includeDependencyManagement;

    /** The only tests to run: full class names with commas between them, each perhaps followed by {@code :method}. */
    @Parameter(property = "test")
    private String test;

    /** A pattern for the bndrun files to test, by their names without {@code .bndrun}. */
    @Parameter(property = "testing")
    private String testing;

    /** The one bndrun file to test, in the place of {@code bndruns}. */
    @Parameter(property = "testing.select")
    private File testingSelect;

    /** Whether the build goes on after tests fail or time out. */
    @Parameter(property = "bnd.testing.failure.ignore", defaultValue = "false")
    private boolean testFailureIgnore;

    /** Where the XML reports go, in a folder for each bndrun file. */
    @Parameter(defaultValue = "${project.build.directory}/test-reports")
    private File reportsDir;

    /** Has no effect. bnd's plugin keeps its work files there, and Sheaf keeps its own under target/sheaf. */
    @Parameter(defaultValue = "${project.build.directory}/test")
    private File cwd;

    /** Has no effect. bnd's plugin keeps its work files there, and Sheaf keeps its own under target/sheaf. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File targetDir;

    /** Skips the goal. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    /** The same as {@code skipTests}, with the property that also skips compiling tests. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skip;

    @Override
    void describe(Json request) {
        describeApplication(request.object("testing"), scopes, includeDependencyManagement, skip)
                .put("test", test)
                .put("pattern", testing)
                .put("selected", testingSelect)
                .put("testFailureIgnore", testFailureIgnore)
                .put("reportsDir", reportsDir)
                .put("skipTests", skipTests);
    }
}
