package org.example.application;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Surefire leaves a class with this name alone. */
class ShopIT {
    @Test
    void greets() {
        BundleContext context = FrameworkUtil.getBundle(Shop.class).getBundleContext();
        assertEquals("Hello, world", context.getService(context.getServiceReference(CharSequence.class)));
    }
}
