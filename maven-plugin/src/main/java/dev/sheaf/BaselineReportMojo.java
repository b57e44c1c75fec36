package dev.sheaf;

import java.io.File;
import java.util.Locale;
import org.apache.maven.doxia.sink.Sink;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.reporting.MavenReport;

/**
 * Writes {@code baseline-report.html}: the packages, and what changed in them since an earlier release. It is also a
 * report of the project's site.
 */
@Mojo(
        name = "baseline-report",
        defaultPhase = LifecyclePhase.SITE,
        requiresDependencyCollection = ResolutionScope.COMPILE,
        threadSafe = true)
public final class BaselineReportMojo extends ComparisonMojo implements MavenReport {
    /** The folder of the page. A report of the site goes to the site's folder. */
    @Parameter(defaultValue = "${project.reporting.outputDirectory}")
    private File outputDirectory;

    private boolean isInSite;

    @Override
    void describe(Json request) {
        describeComparison(request, "baselineReport")
                .put("outputDirectory", outputDirectory)
                .put("isInSite", isInSite);
    }

    // The rest is what maven-site-plugin calls.

    public void generate(Sink unused, Locale locale) {
        isInSite = true;
        try {
            execute();
        } catch (MojoExecutionException | MojoFailureException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    /** For maven-site-plugin before 3.20. */
    public void generate(org.codehaus.doxia.sink.Sink unused, Locale locale) {
        generate((Sink) null, locale);
    }

    public boolean canGenerateReport() {
        return true;
    }

    public boolean isExternalReport() {
        return true;
    }

    public String getOutputName() {
        return "baseline-report";
    }

    public String getCategoryName() {
        return "Project Reports";
    }

    public String getName(Locale locale) {
        return "Baseline";
    }

    public String getDescription(Locale locale) {
        return "What changed in the exported packages since an earlier release, and the versions that this calls for.";
    }

    public File getReportOutputDirectory() {
        return outputDirectory;
    }

    public void setReportOutputDirectory(File folder) {
        outputDirectory = folder;
    }
}
