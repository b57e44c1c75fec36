package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;

/**
 * Writes reports on the built bundle or on an aggregator's modules: as JSON, as XML, or through a Twig or XSLT
 * template. It also writes those of the instruction {@code -exportreport}.
 */
@Mojo(name = "export", threadSafe = true)
public final class ExportMojo extends ReportMojo {
    /**
     * The reports. Each has an {@code outputFile}, and may have a {@code templateFile}, a {@code templateType},
     * {@code parameters}, a {@code locale}, a {@code configName} and a {@code scope}.
     */
    @Parameter
    private PlexusConfiguration reports;

    /**
     * What reports hold, one element for each {@code configName}. Each may have {@code clearDefaults},
     * {@code variables}, and {@code reportPlugins} with a {@code pluginName} and {@code properties}.
     */
    @Parameter
    private PlexusConfiguration reportConfigs;

    @Override
    void describe(Json request) throws IOException {
        describeReport(request, "export");
        describeElement(request, "reports");
        describeElement(request, "reportConfigs");
    }
}
