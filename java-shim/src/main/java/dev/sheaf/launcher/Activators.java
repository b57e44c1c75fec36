package dev.sheaf.launcher;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * The classes that jars of {@code -runpath} name in {@code Embedded-Activator}. They get the framework's own context.
 */
final class Activators {
    /** The values of such a class's static field {@code IMMEDIATE}. */
    enum Moment {
        AFTER_FRAMEWORK_INIT,
        BEFORE_BUNDLES_START,
        AFTER_BUNDLES_START
    }

    private final List<Class<? extends BundleActivator>> classes = new ArrayList<>();
    private final Deque<BundleActivator> started = new ConcurrentLinkedDeque<>();

    Activators() throws ClassNotFoundException {
        for (String name : System.getProperty("launch.activators", "").split(",")) {
            if (!name.trim().isEmpty()) {
                classes.add(Class.forName(name.trim()).asSubclass(BundleActivator.class));
            }
        }
    }

    /** Starts those whose moment it is. */
    void start(Moment now, BundleContext context) throws Exception {
        for (Class<? extends BundleActivator> type : classes) {
            if (moment(type) == now) {
                BundleActivator activator = type.getConstructor().newInstance();
                activator.start(context);
                started.push(activator);
            }
        }
    }

    /** Stops the last first. One that fails is reported, and keeps none of the others from stopping. */
    void stop(BundleContext context) {
        while (context != null && !started.isEmpty()) {
            BundleActivator activator = started.pop();
            FutureTask<Void> stopping = new FutureTask<>(new Callable<Void>() {
                @Override
                public Void call() throws Exception {
                    activator.stop(context);
                    return null;
                }
            });
            stopping.run();
            try {
                stopping.get();
            } catch (ExecutionException | InterruptedException failure) {
                System.err.println(
                        "[ERROR] " + activator.getClass().getName() + " did not stop: " + failure.getMessage());
            }
        }
    }

    private static Moment moment(Class<?> type) throws IllegalAccessException {
        String value = "";
        for (Field field : type.getFields()) {
            value = "IMMEDIATE".equals(field.getName()) ? String.valueOf(field.get(null)) : value;
        }
        if (Moment.AFTER_FRAMEWORK_INIT.name().equals(value)) {
            return Moment.AFTER_FRAMEWORK_INIT;
        }
        boolean isEarly =
                "true".equals(value) || Moment.BEFORE_BUNDLES_START.name().equals(value);
        return isEarly ? Moment.BEFORE_BUNDLES_START : Moment.AFTER_BUNDLES_START;
    }
}
