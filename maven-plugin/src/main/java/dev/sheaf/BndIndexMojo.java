package dev.sheaf;

import java.util.List;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.Repository;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Writes an OSGi repository index of the project's dependencies, each at its URL in a Maven repository. It is the goal
 * {@code index} of bnd-indexer-maven-plugin.
 */
@Mojo(
        name = "bnd-index",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class BndIndexMojo extends IndexerMojo {
    /** The scopes of the dependencies that are listed. */
    @Parameter(property = "bnd.indexer.scopes", defaultValue = "compile,runtime")
    private List<String> scopes;

    /** Whether transitive dependencies are listed too. */
    @Parameter(property = "bnd.indexer.includeTransitive", defaultValue = "true")
    private boolean includeTransitive;

    /** Whether the project's own jar is listed, with a {@code file:} URL. */
    @Parameter(property = "bnd.indexer.includeJar", defaultValue = "false")
    private boolean includeJar;

    /**
     * When a dependency gets a {@code file:} URL: {@code FORBIDDEN} for never, {@code ALLOWED} if no remote repository
     * has it, or {@code REQUIRED} for always.
     */
    @Parameter(property = "bnd.indexer.localURLs", defaultValue = "FORBIDDEN")
    private String localURLs;

    /** Whether each dependency also gets an {@code mvn:} URL. */
    @Parameter(property = "bnd.indexer.add.mvn.urls", defaultValue = "false")
    private boolean addMvnURLs;

    /**
     * Whether the index is attached, with the type {@code osgi-index}. Under {@code includeGzip} it is the compressed
     * one.
     */
    @Parameter(property = "bnd.indexer.attach", defaultValue = "true")
    private boolean attach;

    /** A further repository to look in for the build's own modules, as {@code ID::URL}. */
    @Parameter(property = "altDeploymentRepository")
    private String altDeploymentRepository;

    /** Like {@code altDeploymentRepository}, and asked before it. */
    @Parameter(property = "altReleaseDeploymentRepository")
    private String altReleaseDeploymentRepository;

    /** Like {@code altDeploymentRepository}, and asked before it. */
    @Parameter(property = "altSnapshotDeploymentRepository")
    private String altSnapshotDeploymentRepository;

    /** The name of the project's jar, without its extension. */
    @Parameter(defaultValue = "${project.build.finalName}")
    private String finalName;

    @Override
    void describe(Json request) {
        describeIndex(request, "dependencies")
                .strings("scopes", scopes)
                .put("includeTransitive", includeTransitive)
                .put("includeJar", includeJar)
                .put("localUrls", localURLs)
                .put("addMvnUrls", addMvnURLs)
                .put("attach", attach)
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("finalName", finalName)
                .array("deploymentRepositories")
                .put(null, altReleaseDeploymentRepository)
                .put(null, altSnapshotDeploymentRepository)
                .put(null, altDeploymentRepository);
        DistributionManagement distribution = project().getDistributionManagement();
        if (distribution != null) {
            request.put(null, named(distribution.getRepository()))
                    .put(null, named(distribution.getSnapshotRepository()));
        }
    }

    private static String named(Repository repository) {
        return repository == null ? null : String.join("::", repository.getId(), repository.getUrl());
    }
}
