package dev.sheaf.it;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.osgi.framework.BundleException;

/** Runs each test of a subclass in an empty Felix, and again in an empty Equinox. */
@ParameterizedClass
@EnumSource(Container.Kind.class)
abstract class InEachFramework {
    @Parameter
    private Container.Kind kind;

    private Container container;

    @BeforeEach
    final void startFramework(@TempDir Path storage) throws BundleException {
        container = new Container(kind, storage);
    }

    @AfterEach
    final void stopFramework() throws BundleException, InterruptedException {
        container.stop();
    }

    final Container container() {
        return container;
    }
}
