package dev.sheaf;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.maven.plugin.MojoExecution;

/** The question that Sheaf's extension asks before it replaces a plugin. */
final class Replacement {
    private Replacement() {}

    /** The steps are lines for the log, and {@code replace} if the answer is yes. */
    static List<List<String>> ask(
            String sheafVersion, MojoExecution old, String compatibility, Collection<String> goals) throws IOException {
        Json request = new Json()
                .object(null)
                .object("goal")
                .object("replacement")
                .put("sheafVersion", sheafVersion)
                .put("plugin", old.getPlugin().getKey())
                .put("name", old.getArtifactId().concat(" ").concat(old.getVersion()))
                .put("compatibility", compatibility)
                .strings("goals", goals);
        ModelWriter.pinned(request, old.getVersion(), old.getPlugin());
        return new Engine().call(request);
    }
}
