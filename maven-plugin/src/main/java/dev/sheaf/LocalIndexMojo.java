package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;

/** Writes an OSGi repository index of the bundles in a folder. */
@Mojo(name = "local-index", defaultPhase = LifecyclePhase.PROCESS_RESOURCES, threadSafe = true)
public final class LocalIndexMojo extends IndexerMojo {
    /** The folder of the bundles. */
    @Parameter(property = "bnd.indexer.input.dir", required = true)
    private File inputDir;

    /** Patterns for the files in it, as {@code include} and {@code exclude} elements. The default is every jar. */
    @Parameter
    private PlexusConfiguration indexFiles;

    /** The folder that the URLs are relative to. The default is that of the index. */
    @Parameter(property = "bnd.indexer.base.file")
    private File baseFile;

    /** Whether the bundles have {@code file:} URLs instead of relative ones. */
    @Parameter(property = "bnd.indexer.absolute", defaultValue = "false")
    private boolean absolute;

    @Override
    void describe(Json request) {
        describeIndex(request, "folder")
                .put("inputDir", inputDir)
                .put("baseFile", baseFile)
                .put("absolute", absolute);
        ModelWriter.xml(request, "configuration", execution().getConfiguration());
    }
}
