package dev.sheaf.it;

import static dev.sheaf.it.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.Hashtable;
import java.util.Map;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

/** SCR runs the components that Sheaf describes. */
class ComponentIT extends InEachFramework {
    private static final String TILL = "org.example.shop.Till";

    private final Path shop = new Sample("annotated-bundles/component-and-metatype").built(".jar");

    @Test
    void aComponentGetsItsReferenceItsConfigurationAndItsDefaults() throws Exception {
        startShop(Map.of("till", Map.of("currency", "CHF")));

        assertThat(call(container().service(TILL), "bill", "bread")).isEqualTo("7 CHF");
    }

    @Test
    void aDynamicReferenceIsBoundWhileTheComponentIsActive() throws Exception {
        startShop(Map.of("till", Map.of("currency", "EUR", "fee", "4")));
        Object till = container().service(TILL);
        assertThat(call(till, "bill", "bread")).isEqualTo("9 EUR");

        container().register(IntSupplier.class, () -> 3);
        assertThat(call(till, "bill", "bread")).isEqualTo("6 EUR");
    }

    @Test
    void aComponentWaitsForTheConfigurationThatItRequires() throws Exception {
        startShop(Map.of());

        assertThat(container().services("org.example.shop.Prices")).hasSize(1);
        assertThat(container().services(TILL)).isEmpty();
    }

    @Test
    void theBundleDoesNotResolveWithoutScr() {
        assertThatExceptionOfType(BundleException.class)
                .isThrownBy(() -> container().start(shop))
                .withMessageContaining("osgi.component");
    }

    /** SCR starts after the configurations are stored. It then reads them itself, and no test waits for an event. */
    private void startShop(Map<String, Map<String, String>> configurations) throws Exception {
        container().startParts("org.apache.felix.configadmin");
        Object admin = container().service("org.osgi.service.cm.ConfigurationAdmin");
        for (Map.Entry<String, Map<String, String>> entry : configurations.entrySet()) {
            call(call(admin, "getConfiguration", entry.getKey(), "?"), "update", new Hashtable<>(entry.getValue()));
        }
        container().startScr();
        container().start(shop);
    }
}
