package org.example.application;

import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Prints its greeting, and offers it as a service. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Shop implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        String greeting = context.getProperty("greeting") + ", world";
        context.registerService(CharSequence.class, greeting, null);
        System.out.println(greeting);
    }

    @Override
    public void stop(BundleContext context) {
        System.out.println("Closed");
    }
}
