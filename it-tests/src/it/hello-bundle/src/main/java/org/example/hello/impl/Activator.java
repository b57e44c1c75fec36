package org.example.hello.impl;

import org.example.hello.Greeter;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers a {@link Greeter} while the bundle is active. */
public final class Activator implements BundleActivator {
    private static final Logger LOG = LoggerFactory.getLogger(Activator.class);

    @Override
    public void start(BundleContext context) {
        context.registerService(Greeter.class, name -> "Hello, " + name + "!", null);
        LOG.info("Ready to greet");
    }

    @Override
    public void stop(BundleContext context) {
        LOG.info("Goodbye");
    }
}
