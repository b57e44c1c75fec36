package org.example.inlined;

import org.apache.commons.lang3.StringUtils;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Starts only if the bundle's class loader finds the embedded library. */
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(String.class, StringUtils.reverse("embedded"), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
