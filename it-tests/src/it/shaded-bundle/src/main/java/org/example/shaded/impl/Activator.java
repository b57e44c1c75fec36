package org.example.shaded.impl;

import org.apache.commons.lang3.StringUtils;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Registers a text that the shaded library makes. */
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(String.class, StringUtils.capitalize("shaded"), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
