package dev.sheaf;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Records every bundle of a Maven repository in an OBR. */
@Mojo(name = "index", requiresProject = false, threadSafe = true)
public final class IndexMojo extends ObrMojo {
    /** The folder to index. The default is the local Maven repository. */
    @Parameter(property = "mavenRepository")
    private String mavenRepository;

    /**
     * The form of the URLs: {@code maven} for {@code mvn:} URLs, or text in which {@code %s} is the symbolic name,
     * {@code %v} the version, {@code %f} the file's name and {@code %p} its folder.
     */
    @Parameter(property = "urlTemplate")
    private String urlTemplate;

    @Override
    void describe(Json request) {
        describeUpdate(request, "index").put("mavenRepository", mavenRepository).put("urlTemplate", urlTemplate);
    }
}
