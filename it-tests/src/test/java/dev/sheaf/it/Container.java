package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** A running OSGi framework. It has a class loader of its own, and shares only OSGi's core API with the tests. */
final class Container {
    /** The frameworks that bundles are tried in. Their class loaders stay open, for Equinox's shutdown hook. */
    enum Kind {
        FELIX("org.apache.felix.framework"),
        EQUINOX("org.eclipse.osgi");

        private final ClassLoader loader;

        Kind(String artifactId) {
            try {
                loader = new URLClassLoader(new URL[] {part(artifactId).toUri().toURL()}, Kind.class.getClassLoader());
            } catch (MalformedURLException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
    }

    private final Framework framework;

    Container(Kind kind, Path storage) throws BundleException {
        FrameworkFactory factory = ServiceLoader.load(FrameworkFactory.class, kind.loader)
                .findFirst()
                .orElseThrow();
        framework = factory.newFramework(Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.toString(),
                // Without this, Felix lends a bundle classes that it failed to import.
                "felix.bootdelegation.implicit",
                "false",
                // A JVM takes one factory of URL handlers, for good.
                "felix.service.urlhandlers",
                "false"));
        framework.start();
    }

    /** A published jar that the POM has copied for the tests, by its artifact id. */
    static Path part(String artifactId) {
        return Path.of(Sample.setting("parts"), artifactId + ".jar");
    }

    Bundle install(Path jar) throws BundleException {
        return framework.getBundleContext().installBundle(jar.toUri().toString());
    }

    Bundle start(Path jar) throws BundleException {
        Bundle bundle = install(jar);
        bundle.start();
        return bundle;
    }

    /** Installs all of them before it starts any, since they may need each other. */
    void startParts(String... artifactIds) throws BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (String artifactId : artifactIds) {
            bundles.add(install(part(artifactId)));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
    }

    /** Starts the runtime of Declarative Services, and the bundles that it needs. */
    void startScr() throws BundleException {
        startParts("org.osgi.util.function", "org.osgi.util.promise", "org.osgi.service.component");
        startParts("org.apache.felix.scr");
    }

    <T> void register(Class<T> type, T service) {
        framework.getBundleContext().registerService(type, service, null);
    }

    List<Object> services(String type) throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?>[] references = context.getAllServiceReferences(type, null);
        return Stream.ofNullable(references)
                .flatMap(Stream::of)
                .map(context::getService)
                .collect(Collectors.toList());
    }

    /** The one service of that type. */
    Object service(String type) throws InvalidSyntaxException {
        List<Object> services = services(type);
        assertThat(services).as("services of type " + type).hasSize(1).doesNotContainNull();
        return services.get(0);
    }

    void stop() throws BundleException, InterruptedException {
        framework.stop();
        framework.waitForStop(0);
    }
}
