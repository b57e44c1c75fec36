package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Tells whether the project's finished bundle will run. It resolves the bundle in a target, and links each reference of
 * its code through that wiring, as a framework would.
 */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class CheckMojo extends EngineMojo {
    /**
     * The target, as paths or coordinates of jars, folders, BOMs, indexes, bndruns, distros or features. The default is
     * the project's dependencies in the scopes compile, provided and runtime.
     */
    @Parameter(property = "sheaf.against")
    private List<String> against;

    /** Whether the code is also linked against the oldest release that each import's range admits. */
    @Parameter(property = "sheaf.oldest", defaultValue = "false")
    private boolean oldest;

    /** The Java release to check for, unless the target names one. The default is that which runs Maven. */
    @Parameter(property = "sheaf.java")
    private String java;

    /** The findings that are known and fail no build, each as {@code CODE:NAME}. In a name, * stands for any text. */
    @Parameter(property = "sheaf.accept")
    private List<String> accept;

    /** Whether findings are warnings instead of errors. */
    @Parameter(property = "sheaf.warnOnly", defaultValue = "false")
    private boolean warnOnly;

    /**
     * A report in addition to the log: {@code json} for scripts, or {@code html} for the page
     * {@code target/sheaf/report.html}.
     */
    @Parameter(property = "format", defaultValue = "text")
    private String format;

    /** A file to write the JSON or HTML to, relative to each project's folder. */
    @Parameter(property = "outputFile")
    private File outputFile;

    /** Skips the goal. */
    @Parameter(property = "sheaf.check.skip", defaultValue = "false")
    private boolean skip;

    @Override
    void describe(Json request) {
        request.object("check");
        ModelWriter.project(request, project(), declaredPlugin());
        describeSession(request);
        request.strings("against", against)
                .put("oldest", oldest)
                .put("java", java)
                .strings("accept", accept)
                .put("warnOnly", warnOnly)
                .put("format", format)
                .put("outputFile", outputFile)
                .put("skip", skip)
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("finalName", project().getBuild().getFinalName())
                .array("attached");
        for (Artifact attached : project().getAttachedArtifacts()) {
            request.put(null, attached.getFile());
        }
        request.end();
    }
}
