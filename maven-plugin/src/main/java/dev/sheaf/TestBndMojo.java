package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that {@code bnd-process-tests} and {@code test-jar} share. */
abstract class TestBndMojo extends BndMojo {
    /** The folder of the compiled tests. */
    @Parameter(defaultValue = "${project.build.testOutputDirectory}")
    private File classesDir;

    /** The folder of the classes under test, which joins the class path. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File mainClassesDir;

    /** The file that {@code bnd-process-tests} writes the manifest to. */
    @Parameter(defaultValue = "${project.build.testOutputDirectory}/META-INF/MANIFEST.MF")
    private File manifestPath;

    /** Whether the bundle is a fragment whose host has the artifactId as its name. */
    @Parameter(defaultValue = "false")
    private boolean artifactFragment;

    /**
     * Which classes the header Test-Cases lists: {@code junit3}, {@code junit4}, {@code junit5}, {@code all} for those
     * three, {@code testng}, or {@code useTestCasesHeader} to keep the header of the instructions.
     */
    @Parameter(defaultValue = "junit5")
    private String testCases;

    /** Skips the goal, with the property that skips everything for the tests. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skip;

    /** Skips only this goal. */
    @Parameter(property = "bnd-tests.skip", defaultValue = "false")
    private boolean skipGoal;

    @Parameter(defaultValue = "${project.build.testSourceDirectory}", readonly = true)
    private File sourceDir;

    final Json describeTests(Json request) {
        return describeShared(request)
                .put("classesDir", classesDir)
                .put("manifestPath", manifestPath)
                .put("skip", skip)
                .put("sourceDir", sourceDir)
                .object("tests")
                .put("mainClassesDir", mainClassesDir)
                .put("artifactFragment", artifactFragment)
                .put("testCases", testCases)
                .put("skipGoal", skipGoal)
                .end();
    }
}
