package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes {@code baseline-report.html}: the packages, and what changed in them since an earlier release. */
@Mojo(name = "baseline-report", defaultPhase = LifecyclePhase.SITE, threadSafe = true)
public final class BaselineReportMojo extends ComparisonMojo {
    /** The folder of the page. */
    @Parameter(defaultValue = "${project.reporting.outputDirectory}")
    private File outputDirectory;

    @Override
    void describe(Json request) {
        describeComparison(request, "baselineReport").put("outputDirectory", outputDirectory);
    }
}
