package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;

/** The parameters that {@code bundle} and {@code manifest} share with the goals that work from their instructions. */
abstract class BuildMojo extends EngineMojo {
    /**
     * Headers and bnd instructions, one element each. An instruction starts with an underscore in the place of its
     * hyphen, as in {@code <_nouses>}. A name that starts with a small letter is a variable.
     */
    @Parameter
    private Map<String, String> instructions;

    /**
     * Maven Archiver's configuration: {@code manifest}, {@code manifestEntries}, {@code manifestSections},
     * {@code manifestFile} and {@code addMavenDescriptor}. Its headers override the computed ones. It is read only from
     * the plugin's top-level configuration; without it, that of maven-jar-plugin applies.
     */
    @Parameter
    private PlexusConfiguration archive;

    /**
     * The plugin version whose output Sheaf reproduces: {@code felix-5.1.9}, {@code bnd-6.4.0} and the like, or
     * {@code latest}. Under Sheaf's extension the default is the version that the POM pins; otherwise it is
     * {@code felix-6.2.0}.
     */
    @Parameter(property = "sheaf.compatibility")
    private String compatibility;

    /** The folder that {@code MANIFEST.MF} is written to. */
    @Parameter(property = "manifestLocation", defaultValue = "${project.build.outputDirectory}/META-INF")
    private File manifestLocation;

    /** Whether {@code MANIFEST.MF} has each clause of the long headers on a line of its own. */
    @Parameter(property = "niceManifest", defaultValue = "false")
    private boolean niceManifest;

    /** Whether the bundle is unpacked into the output directory, where other modules of the build see its classes. */
    @Parameter(property = "unpackBundle")
    private boolean unpackBundle;

    /** The dependencies to neither analyse nor embed: clauses as in Embed-Dependency, or {@code true} for all. */
    @Parameter(property = "excludeDependencies")
    private String excludeDependencies;

    /** A file to write the effective instructions to. */
    @Parameter(property = "dumpInstructions")
    private File dumpInstructions;

    /** A file to write the class path to. */
    @Parameter(property = "dumpClasspath")
    private File dumpClasspath;

    /** Attaches the bundle under this classifier, and leaves the main artifact as it is. */
    @Parameter
    private String classifier;

    /** Attaches the bundle as this type. The file in the build directory keeps the project's extension. */
    @Parameter
    private String packaging;

    /** The name of the jar, without classifier and extension. */
    @Parameter(defaultValue = "${project.build.finalName}")
    private String finalName;

    /** The folder that the jar is written to. */
    @Parameter(defaultValue = "${project.build.directory}")
    private File buildDirectory;

    /** The folder of the compiled classes. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File outputDirectory;

    /** The time of every entry, for a reproducible jar: ISO 8601, or seconds since 1970. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;

    /** Whether component and metatype descriptions are also written to {@code scrLocation}. */
    @Parameter
    private boolean exportScr;

    /** The folder for {@code exportScr}. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File scrLocation;

    /** Whether the installed POM leaves out the direct dependencies that the bundle nests as jars. */
    @Parameter
    private boolean createDependencyReducedPom;

    /** The file for {@code createDependencyReducedPom}. */
    @Parameter(defaultValue = "${basedir}/dependency-reduced-pom.xml")
    private File dependencyReducedPomLocation;

    /** The project types that the goal acts on. The default is {@code jar} and {@code bundle}. */
    @Parameter
    private List<String> supportedProjectTypes;

    /** The other project types that the goal skips without a warning. */
    @Parameter
    private List<String> noWarningProjectTypes;

    /** Skips the goal. */
    @Parameter(property = "bundle.skip", defaultValue = "false")
    private boolean skip;

    /** Adds the goal with the model and the shared parameters. The object of the parameters stays open for more. */
    final Json describeBuild(Json request, String goal) throws IOException {
        request.object(goal);
        ModelWriter.project(request, project(), declaredPlugin());
        describeSession(request);
        request.object("parameters");
        ModelWriter.xml(
                request, "instructionsXml", execution().getConfiguration().getChild("instructions"));
        return request.strings("instructions", instructions)
                .put("compatibility", compatibility)
                .put("manifestLocation", manifestLocation)
                .put("niceManifest", niceManifest)
                .put("unpackBundle", unpackBundle)
                .put("excludeDependencies", excludeDependencies)
                .put("dumpInstructions", dumpInstructions)
                .put("dumpClasspath", dumpClasspath)
                .put("classifier", classifier)
                .put("packaging", packaging)
                .put("finalName", finalName)
                .put("buildDirectory", buildDirectory)
                .put("outputDirectory", outputDirectory)
                .put("outputTimestamp", outputTimestamp)
                .put("exportScr", exportScr)
                .put("scrLocation", scrLocation)
                .put("pomToReduce", createDependencyReducedPom ? ModelWriter.pom(project()) : null)
                .put("dependencyReducedPomLocation", dependencyReducedPomLocation)
                .strings("supportedProjectTypes", supportedProjectTypes)
                .strings("noWarningProjectTypes", noWarningProjectTypes)
                .put("skip", skip);
    }
}
