package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Packs the framework and the bundles of each bndrun file into an executable jar, or copies only the bundles. It is the
 * goal {@code export} of bnd-export-maven-plugin.
 */
@Mojo(
        name = "bnd-export",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class BndExportMojo extends ApplicationMojo {
    /** The scopes of the dependencies from which a bndrun may take its bundles. */
    @Parameter(property = "bnd.export.scopes", defaultValue = "compile,runtime")
    private List<String> scopes;

    /** Whether a bndrun may also take the artifacts in {@code dependencyManagement}. */
    @Parameter(property = "bnd.export.include.dependency.management", defaultValue = "false")
    private boolean includeDependencyManagement;

    /** Whether only the bundles are exported, to the folder {@code export/NAME} in {@code targetDir}. */
    @Parameter(defaultValue = "false")
    private boolean bundlesOnly;

    /** {@code bnd.executablejar}, which is the default, or {@code bnd.runbundles} for {@code bundlesOnly}. */
    @Parameter
    private String exporter;

    /** Whether each executable jar is attached, with the bndrun's name as its classifier. */
    @Parameter(defaultValue = "true")
    private boolean attach;

    /** The folder of the results. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File targetDir;

    /** The time of the executable jar's entries. Without it they are dated 1 February 1980. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;

    /** Skips the goal. */
    @Parameter(property = "bnd.export.skip", defaultValue = "false")
    private boolean skip;

    @Override
    void describe(Json request) {
        describeApplication(request.object("bndExport"), scopes, includeDependencyManagement, skip)
                .put("bundlesOnly", bundlesOnly)
                .put("exporter", exporter)
                .put("attach", attach)
                .put("targetDir", targetDir)
                .put("outputTimestamp", outputTimestamp);
    }
}
