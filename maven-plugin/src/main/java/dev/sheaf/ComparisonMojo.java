package dev.sheaf;

import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * The parameters that maven-bundle-plugin's two baseline goals share. None has a default here, because the engine
 * tells by those that are set which plugin's goal is meant.
 */
abstract class ComparisonMojo extends EngineMojo {
    /** The group of the release to compare with. The default is the project's. */
    @Parameter(property = "comparisonGroupId")
    private String comparisonGroupId;

    /** The artifactId of that release. The default is the project's. */
    @Parameter(property = "comparisonArtifactId")
    private String comparisonArtifactId;

    /**
     * The version of that release, or a range whose highest release is used. The default is every version below the
     * project's.
     */
    @Parameter(property = "comparisonVersion")
    private String comparisonVersion;

    /** The packaging of that release. The default is the project's. */
    @Parameter(property = "comparisonPackaging")
    private String comparisonPackaging;

    /** The artifact's classifier. */
    @Parameter(property = "comparisonClassifier")
    private String comparisonClassifier;

    /** The packages to judge, as patterns such as {@code !com.acme.spi}. The default is all. */
    @Parameter
    private List<String> filters;

    /** The project types that the goal acts on. The default is {@code jar} and {@code bundle}. */
    @Parameter
    private List<String> supportedProjectTypes;

    /** Whether a version that is too low fails the build. The default is true. */
    @Parameter(property = "baseline.failOnError")
    private Boolean failOnError;

    /** Whether a version that is higher than needed fails the build. The default is false. */
    @Parameter(property = "baseline.failOnWarning")
    private Boolean failOnWarning;

    /**
     * Skips the goal. The property is {@code baseline.skip}, or {@code bnd.baseline.skip} for bnd's
     * goal.
     */
    @Parameter
    private Boolean skip;

    @Parameter(defaultValue = "${baseline.skip}", readonly = true)
    private Boolean felixSkip;

    /**
     * The plugin version whose output Sheaf reproduces: {@code felix-5.1.9} and the like, or {@code latest}. Under
     * Sheaf's extension the default is the version that the POM pins; otherwise it is {@code felix-6.2.0} or
     * {@code bnd-7.4.0}.
     */
    @Parameter(property = "sheaf.compatibility")
    private String compatibility;

    /** Adds the goal with the project and these parameters. Their object stays open for more. */
    final Json describeComparison(Json request, String goal) {
        MavenProject project = project();
        Artifacts.describe(request.object(goal), "artifact", project.getArtifact());
        describePinned(request);
        request.put("compatibility", compatibility).array("dependencies");
        for (Artifact dependency : project.getArtifacts()) {
            Artifacts.describe(request.object(null), "artifact", dependency);
            request.put("file", dependency.getFile()).end();
        }
        return request.end()
                .put("declaredPlugin", declaredPlugin())
                .put("packaging", project.getPackaging())
                .put("artifactType", project.getArtifact().getType())
                .put("file", project.getArtifact().getFile())
                .put("buildDirectory", project.getBuild().getDirectory())
                .put("finalName", project.getBuild().getFinalName())
                .put("skip", skip)
                .object("felix")
                .put("comparisonGroupId", comparisonGroupId)
                .put("comparisonArtifactId", comparisonArtifactId)
                .put("comparisonVersion", comparisonVersion)
                .put("comparisonPackaging", comparisonPackaging)
                .put("comparisonClassifier", comparisonClassifier)
                .put("failOnError", failOnError)
                .put("failOnWarning", failOnWarning)
                .strings("filters", filters)
                .strings("supportedProjectTypes", supportedProjectTypes)
                .put("skip", felixSkip);
    }
}
