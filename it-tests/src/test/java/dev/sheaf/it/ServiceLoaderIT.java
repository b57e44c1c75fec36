package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

/** SPI Fly acts on the service file and the capabilities that Sheaf derives from bnd's annotations. */
class ServiceLoaderIT extends InEachFramework {
    private final Path provider = new Sample("annotated-bundles/service-provider").built(".jar");
    private final Path consumer = new Sample("annotated-bundles/service-consumer").built(".jar");

    @Test
    void serviceLoaderFindsAProviderInAnotherBundle() throws Exception {
        startSpiFly();
        container().start(provider);
        container().start(consumer);

        assertThat(container().service(String.class.getName())).isEqualTo("dnuof");
    }

    @Test
    void theProviderBecomesAnOsgiService() throws Exception {
        startSpiFly();
        container().start(provider);

        assertThat(Calls.call(container().service("org.example.codec.Codec"), "encode", "abc"))
                .isEqualTo("cba");
    }

    @Test
    void theProviderDoesNotResolveWithoutSpiFly() {
        assertThatExceptionOfType(BundleException.class)
                .isThrownBy(() -> container().start(provider))
                .withMessageContaining("osgi.serviceloader.registrar");
    }

    private void startSpiFly() throws BundleException {
        container().startParts("asm", "asm-analysis", "asm-commons", "asm-tree", "asm-util");
        container().startParts("org.apache.aries.spifly.dynamic.bundle");
    }
}
