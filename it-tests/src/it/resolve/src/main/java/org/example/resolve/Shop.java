package org.example.resolve;

import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.Callable;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.slf4j.LoggerFactory;

/** Greets on the main thread, unless the property {@code ending} asks for something else. */
@Header(name = "Bundle-Activator", value = "${@class}")
public class Shop implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        LoggerFactory.getLogger(Shop.class).info("Opening");
        String ending = System.getProperty("ending", "0");
        if ("throw".equals(ending)) {
            throw new IllegalStateException("No till");
        }
        System.out.println("Open at level "
                + context.getBundle().adapt(BundleStartLevel.class).getStartLevel());
        boolean isNew = context.getDataFile("books").mkdirs();
        System.out.println((isNew ? "New" : "Old") + " books of " + System.getenv("SHOP_OWNER"));
        Callable<Integer> program = () -> {
            Object words = context.getServiceReferences(Object.class, "(launcher.arguments=*)")
                    .iterator()
                    .next()
                    .getProperty("launcher.arguments");
            System.out.println(context.getProperty("greeting") + ", " + String.join(" ", (String[]) words));
            if ("never".equals(ending)) {
                System.out.println("Waiting");
                Thread.currentThread().join();
            }
            return Integer.valueOf(ending);
        };
        context.registerService(Callable.class, program, new Hashtable<>(Map.of("main.thread", "true")));
    }

    @Override
    public void stop(BundleContext context) {
        System.out.println("Closed");
    }
}
