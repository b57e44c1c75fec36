package dev.sheaf.it;

import static dev.sheaf.it.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.reflect.InvocationHandler;
import java.nio.file.Path;
import javax.xml.stream.XMLStreamReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;

/** Sheaf's bundles resolve and start, and see what their manifests ask for. */
class FrameworkIT extends InEachFramework {
    @Test
    void theExampleStartsAndOffersItsService() throws Exception {
        container().install(Container.part("slf4j-api"));
        container().install(Container.part("slf4j-nop"));
        container().start(HelloBundleIT.JAR);

        assertThat(call(container().service("org.example.hello.Greeter"), "greet", "OSGi"))
                .isEqualTo("Hello, OSGi!");
    }

    @Test
    void theExampleDoesNotResolveWithoutAMandatoryImport() {
        assertThatExceptionOfType(BundleException.class)
                .isThrownBy(() -> container().start(HelloBundleIT.JAR))
                .withMessageContaining("org.slf4j")
                .returns(BundleException.RESOLVE_ERROR, BundleException::getType);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nested-jar", "inlined-and-unpacked"})
    void anActivatorFindsAnEmbeddedLibrary(String module) throws Exception {
        container().start(built(module, ".jar"));

        assertThat(container().service(String.class.getName())).isEqualTo("deddebme");
    }

    @ParameterizedTest
    @CsvSource({
        "bundle-type-dependency, .jar, org.example.consumer.StoppedClock",
        "manifest-for-jar-plugin, .jar, org.example.plain.StoppedClock",
        "manifest-for-war-plugin, .war, org.example.web.StoppedClock"
    })
    void anImportIsWiredToAnotherModule(String module, String ending, String type) throws Exception {
        Bundle api = container().install(built("api", ".jar"));
        Bundle user = container().start(built(module, ending));

        assertThat(user.loadClass(type).getInterfaces()).containsExactly(api.loadClass("org.example.api.Clock"));
    }

    @Test
    void aProxyCanBeDefinedInTheBundle() throws Exception {
        Bundle bundle = container().start(built("proxied-interface", ".jar"));
        InvocationHandler handler = (proxy, method, arguments) -> method.getName();
        Object reader = bundle.loadClass("org.example.proxy.Proxies")
                .getMethod("reader", ClassLoader.class, InvocationHandler.class)
                .invoke(null, bundle.adapt(BundleWiring.class).getClassLoader(), handler);

        assertThat(((XMLStreamReader) reader).getText()).isEqualTo("getText");
    }

    private static Path built(String module, String ending) {
        return new Sample("parallel-reactor/" + module).built(ending);
    }
}
