package dev.sheaf;

import java.io.File;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Tells why the bundle imports, exports and requires what it does. It works from the compiled classes and the bundle's
 * own configuration, and changes no output of the build.
 */
@Mojo(name = "explain", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class ExplainMojo extends ExecutionsMojo {
    /** The packages to give the whole answer for: patterns as in Import-Package. Without it, a table of the imports. */
    @Parameter(property = "package")
    private String packages;

    /** {@code text}, {@code json} for scripts, or {@code html} for the page {@code target/sheaf/report.html}. */
    @Parameter(property = "format", defaultValue = "text")
    private String format;

    /** A file to write the answer to, relative to each project's folder. */
    @Parameter(property = "outputFile")
    private File outputFile;

    @Override
    void describe(Json request) throws IOException {
        request.object("explain")
                .put("packages", packages)
                .put("format", format)
                .put("outputFile", outputFile)
                .put("buildDirectory", project().getBuild().getDirectory());
        lendToPlugins(executions(session()).describe(request));
    }
}
