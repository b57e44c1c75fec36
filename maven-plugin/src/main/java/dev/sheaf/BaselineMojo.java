package dev.sheaf;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Checks the versions of the bundle and its packages against an earlier release. It behaves as
 * bnd-baseline-maven-plugin if it is given that plugin's parameters, and otherwise as maven-bundle-plugin.
 */
@Mojo(
        name = "baseline",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyCollection = ResolutionScope.COMPILE,
        threadSafe = true)
public final class BaselineMojo extends ComparisonMojo {
    /** Whether the log shows every package and what changed in it. The default is true. */
    @Parameter(property = "logResults")
    private Boolean logResults;

    /** The report. The default is {@code baseline.xml} in the build directory. */
    @Parameter
    private File xmlOutputFile;

    /**
     * For bnd's goal: the release to compare with, by {@code groupId}, {@code artifactId}, {@code version}, {@code
     * classifier} and {@code extension}. The default is the project's highest earlier release.
     */
    @Parameter
    private Map<String, String> base;

    /**
     * For bnd's goal: the same as {@code group:artifact[:extension[:classifier]]:version}. It wins over {@code base}.
     */
    @Parameter(property = "bnd.baseline.base.coordinates")
    private String baseCoordinates;

    /** For bnd's goal: whether the build fails if there is no earlier release. The default is true. */
    @Parameter(property = "bnd.baseline.fail.on.missing")
    private Boolean failOnMissing;

    /** For bnd's goal: whether the repository that releases are deployed to is searched too. The default is true. */
    @Parameter(property = "bnd.baseline.include.distribution.management")
    private Boolean includeDistributionManagement;

    /** For bnd's goal: whether alphas, betas, milestones and release candidates are ignored. */
    @Parameter(property = "bnd.baseline.releaseversions")
    private Boolean releaseversions;

    /** For bnd's goal: whether the report shows the differences also where the version is right. */
    @Parameter(property = "bnd.baseline.full.report")
    private Boolean fullReport;

    /** For bnd's goal: whether a version that is too low only gives a warning. */
    @Parameter(property = "bnd.baseline.continue.on.error")
    private Boolean continueOnError;

    /** For bnd's goal: patterns of the headers and entries that are not compared. */
    @Parameter(property = "bnd.baseline.diffignores")
    private List<String> diffignores;

    /** For bnd's goal: the packages to judge, each with an optional {@code threshold}. The default is all. */
    @Parameter(property = "bnd.baseline.diffpackages")
    private List<String> diffpackages;

    /** For bnd's goal: the report. The default is {@code baseline/FINAL_NAME.txt} in the build directory. */
    @Parameter(property = "bnd.baseline.report.file")
    private File reportFile;

    @Parameter(defaultValue = "${bnd.baseline.skip}", readonly = true)
    private Boolean bndSkip;

    @Override
    void describe(Json request) {
        describeComparison(request, "baseline")
                .put("logResults", logResults)
                .put("xmlOutputFile", xmlOutputFile)
                .end();
        ModelWriter.xml(request, "configuration", execution().getConfiguration());
        request.object("bnd")
                .strings("base", base)
                .put("baseCoordinates", baseCoordinates)
                .put("failOnMissing", failOnMissing)
                .put("includeDistributionManagement", includeDistributionManagement)
                .put("releaseversions", releaseversions)
                .put("fullReport", fullReport)
                .put("continueOnError", continueOnError)
                .put("reportFile", reportFile)
                .strings("diffignores", diffignores)
                .strings("diffpackages", diffpackages)
                .put("skip", bndSkip);
    }
}
