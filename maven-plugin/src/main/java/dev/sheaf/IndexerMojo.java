package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters of the goals that write an OSGi repository index. */
abstract class IndexerMojo extends EngineMojo {
    /** The index's file. */
    @Parameter(property = "bnd.indexer.output.file", defaultValue = "${project.build.directory}/index.xml")
    private File outputFile;

    /** The name of the repository. */
    @Parameter(property = "bnd.indexer.name", defaultValue = "${project.artifactId}")
    private String indexName;

    /** Whether a compressed copy is written too, with {@code .gz} added to its name. */
    @Parameter(property = "bnd.indexer.include.gzip", defaultValue = "true")
    private boolean includeGzip;

    /** The time that is the index's version, so that the same bundles give the same bytes. The default is now. */
    @Parameter(defaultValue = "${project.build.outputTimestamp}")
    private String outputTimestamp;

    /** Skips the goal. */
    @Parameter(property = "bnd.indexer.skip", defaultValue = "false")
    private boolean skip;

    /** Adds the goal, and opens the object that says where its jars come from. */
    final Json describeIndex(Json request, String source) {
        ModelWriter.project(request.object("index"), project(), declaredPlugin());
        return request.put("outputFile", outputFile)
                .put("indexName", indexName)
                .put("includeGzip", includeGzip)
                .put("outputTimestamp", outputTimestamp)
                .put("skip", skip)
                .object("source")
                .object(source);
    }
}
