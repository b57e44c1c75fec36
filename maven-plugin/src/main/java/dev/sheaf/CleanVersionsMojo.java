package dev.sheaf;

import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Turns Maven versions into OSGi versions, and sets them as properties of the project. */
@Mojo(name = "cleanVersions", threadSafe = true)
public final class CleanVersionsMojo extends EngineMojo {
    /** The versions. Each element's name is the property to set, and its text the Maven version. */
    @Parameter
    private Map<String, String> versions;

    @Override
    void describe(Json request) {
        request.object("cleanVersions").strings("versions", versions);
    }
}
