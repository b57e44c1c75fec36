package org.example.client;

import aQute.bnd.annotation.spi.ServiceConsumer;
import java.util.ServiceLoader;
import org.example.codec.Codec;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Registers the answer of each provider that it finds. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@ServiceConsumer(Codec.class)
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        for (Codec codec : ServiceLoader.load(Codec.class)) {
            context.registerService(String.class, codec.encode("found"), null);
        }
    }

    @Override
    public void stop(BundleContext context) {}
}
