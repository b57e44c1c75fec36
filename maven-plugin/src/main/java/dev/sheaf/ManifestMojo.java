package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes an OSGi manifest for the output directory, for maven-jar-plugin or maven-war-plugin to pack. */
@Mojo(
        name = "manifest",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class ManifestMojo extends BuildMojo implements Bundling {
    /** Whether the manifest describes the jar that {@code bundle} would build, with the packages it copies in. */
    @Parameter(property = "rebuildBundle")
    private boolean rebuildBundle;

    /**
     * Only keeps maven-bundle-plugin's record of the instructions. The manifest is always worked out afresh, and its
     * file is left alone if nothing changed.
     */
    @Parameter(property = "supportIncrementalBuild")
    private boolean supportIncrementalBuild;

    /** Has no effect, because no file is ever judged stale. */
    @Parameter(property = "showStaleFiles")
    private boolean showStaleFiles;

    @Override
    void describe(Json request) throws IOException {
        describeBuild(request, "manifest")
                .put("rebuildBundle", rebuildBundle)
                .put("supportIncrementalBuild", supportIncrementalBuild);
    }
}
