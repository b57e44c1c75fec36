package dev.sheaf;

import java.io.File;
import java.io.IOException;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;

/**
 * The {@code BuildContext} of an IDE such as Eclipse, which keeps its own view of the disk. It is found by name,
 * because a dependency on its jar would cost every build the time to resolve that.
 */
final class Ide {
    static final String CONTEXT = "org.sonatype.plexus.build.incremental.BuildContext";

    private Ide() {}

    static void refresh(PlexusContainer container, File changed) throws IOException {
        try {
            Class<?> type = container.getContainerRealm().loadClass(CONTEXT);
            type.getMethod("refresh", File.class).invoke(container.lookup(type), changed);
        } catch (ComponentLookupException | ReflectiveOperationException failure) {
            throw new IOException("Cannot tell the IDE that " + changed + " has changed: " + failure, failure);
        }
    }
}
