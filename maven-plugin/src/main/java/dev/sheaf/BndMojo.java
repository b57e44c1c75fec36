package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that the four goals of bnd-maven-plugin share. */
abstract class BndMojo extends EngineMojo implements Bundling {
    /** The file of instructions, absolute or relative to the project. They add to those of the parent projects. */
    @Parameter(defaultValue = "bnd.bnd")
    private String bndfile;

    /** Instructions, which are used if there is no bnd file. */
    @Parameter
    private String bnd;

    /** Whether the bundle holds all of {@code classesDir}. Otherwise it holds what the instructions select. */
    @Parameter(defaultValue = "true")
    private boolean includeClassesDir;

    /** Whether a file at {@code manifestPath} is ignored, and then replaced in any case. */
    @Parameter(defaultValue = "false")
    private boolean deleteExistingManifest;

    /** The folder that the bundle's files go to under the packaging {@code war}. */
    @Parameter(alias = "warOutputDir", defaultValue = "${project.build.directory}/${project.build.finalName}")
    private File webappDirectory;

    /**
     * The plugin version whose output Sheaf reproduces: {@code felix-5.1.9}, {@code bnd-6.4.0} and the like, or
     * {@code latest}. Under Sheaf's extension the default is the version that the POM pins; otherwise it is
     * {@code bnd-7.4.0}.
     */
    @Parameter(property = "sheaf.compatibility")
    private String compatibility;

    /** The packagings that the goal acts on. */
    @Parameter(property = "bnd.packagingTypes", defaultValue = "jar,war")
    private List<String> packagingTypes;

    /** Skips the goal if {@code classesDir} holds nothing outside {@code META-INF}. */
    @Parameter(property = "bnd.skipIfEmpty", defaultValue = "false")
    private boolean skipIfEmpty;

    /** The time of every entry, for a reproducible bundle: ISO 8601, or seconds since 1970. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;

    @Parameter(defaultValue = "${project.build.finalName}", readonly = true)
    private String finalName;

    /** Adds the goal with the model and the shared parameters. The object of the parameters stays open for more. */
    final Json describeShared(Json request) {
        request.object("bnd");
        describeWithParents(request);
        request.object("parameters");
        // The element itself has bnd and bndfile as they are written, with their lines, like those of the parents.
        ModelWriter.xml(request, "configuration", execution().getConfiguration());
        return request.put("includeClassesDir", includeClassesDir)
                .put("compatibility", compatibility)
                .put("deleteExistingManifest", deleteExistingManifest)
                .put("webappDirectory", webappDirectory)
                .strings("packagingTypes", packagingTypes)
                .put("skipIfEmpty", skipIfEmpty)
                .put("outputTimestamp", outputTimestamp)
                .put("buildDirectory", project().getBuild().getDirectory());
    }

    /** Adds to the open parameters what a goal needs to pack the bundle. */
    final void describeJar(Json request, String classifier) {
        Plugin declared = project().getPlugin(declaredPlugin());
        request.object("jar")
                .put("finalName", finalName)
                .put("classifier", classifier)
                .put("hasExtensions", declared != null && declared.isExtensions())
                .end();
    }
}
