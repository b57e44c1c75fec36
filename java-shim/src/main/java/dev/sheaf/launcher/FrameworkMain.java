package dev.sheaf.launcher;

import dev.sheaf.launcher.Activators.Moment;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkListener;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts the framework on its class path with the bundles of a {@link Plan}, and ends when that does. */
final class FrameworkMain extends Thread implements FrameworkListener {
    private static final int FAILED = 1;
    private static final long POLL_MILLIS = 50;
    private static final long SLOWEST_POLL_MILLIS = 1_000;
    private static final int LAUNCHER_RANKING = -1000;
    private static final long STOP_MILLIS = 30_000;
    /** An activator that calls {@code System.exit} holds a lock that stopping needs. */
    private static final long EARLY_STOP_MILLIS = 2_000;

    private static final String MAIN_THREAD =
            "(&(main.thread=true)(|(objectClass=java.lang.Runnable)(objectClass=java.util.concurrent.Callable)))";

    private final Framework framework;
    private final Storage storage;
    private final Activators activators = new Activators();
    private final CountDownLatch started = new CountDownLatch(1);
    /** The source of the only bundle that the launch cannot do without, or empty for none. Null stands for all. */
    private final String vital = System.getProperty("sheaf.launch.vital");

    private volatile boolean hasFailed;

    private FrameworkMain(Plan plan) throws ClassNotFoundException, IOException {
        super("sheaf-stop");
        Iterator<FrameworkFactory> factories =
                ServiceLoader.load(FrameworkFactory.class).iterator();
        if (!factories.hasNext()) {
            throw new IOException("The jar of -runfw has no FrameworkFactory. Name Felix or Equinox there.");
        }
        storage = new Storage(plan.properties());
        framework = factories.next().newFramework(plan.properties());
    }

    /** The first argument is the file of the plan; the others are the program's. */
    public static void main(String[] arguments) throws Exception {
        // Without this, a failure here would leave the framework's threads running.
        Thread.currentThread().setUncaughtExceptionHandler(new UncaughtExceptionHandler() {
            @Override
            public void uncaughtException(Thread thread, Throwable failure) {
                failure.printStackTrace();
                System.exit(FAILED);
            }
        });
        Plan plan = new Plan(Paths.get(arguments[0]));
        Watchdog.startAll();
        System.exit(launch(plan, Arrays.copyOfRange(arguments, 1, arguments.length)));
    }

    private static int launch(Plan plan, String[] arguments) throws Exception {
        FrameworkMain main;
        try {
            main = new FrameworkMain(plan);
        } catch (IOException refused) {
            report(refused.getMessage(), null);
            return FAILED;
        }
        return main.start(plan.bundles()) ? main.serve(arguments) : FAILED;
    }

    /** Stops the framework when the JVM ends, be it by Ctrl-C. */
    @Override
    public void run() {
        activators.stop(framework.getBundleContext());
        try {
            framework.stop();
            framework.waitForStop(started.getCount() == 0 ? STOP_MILLIS : EARLY_STOP_MILLIS);
        } catch (BundleException | InterruptedException failure) {
            System.err.println("The framework did not stop in order: " + failure);
        }
        storage.close();
    }

    @Override
    public void frameworkEvent(FrameworkEvent event) {
        if (event.getType() == FrameworkEvent.STARTED) {
            started.countDown();
        } else if (event.getType() == FrameworkEvent.ERROR) {
            boolean isStart = started.getCount() > 0 && event.getThrowable() instanceof BundleException;
            hasFailed |= isStart && isVital(event.getBundle().getLocation());
            report(name(event.getBundle()) + (isStart ? " failed to start" : " has an error"), event.getThrowable());
        }
    }

    /** Returns whether every vital bundle started. */
    private boolean start(Map<String, Integer> bundles) throws Exception {
        framework.init();
        // A tester ends the JVM from its main thread, and when it is stopped, waits five seconds for that thread.
        if (!Watchdog.isTesting()) {
            Runtime.getRuntime().addShutdownHook(this);
        }
        BundleContext context = framework.getBundleContext();
        context.addFrameworkListener(this);
        int defaultLevel = Math.max(1, Integer.getInteger("launch.startlevel.default", 1));
        framework.adapt(FrameworkStartLevel.class).setInitialBundleStartLevel(defaultLevel);
        activators.start(Moment.AFTER_FRAMEWORK_INIT, context);
        try (Installer installer = new Installer(context)) {
            installer.uninstallAllBut(bundles.keySet());
            for (Map.Entry<String, Integer> bundle : bundles.entrySet()) {
                install(installer, bundle.getKey(), bundle.getValue());
            }
        }
        if (hasFailed) {
            return false;
        }
        Bundle[] installed = context.getBundles();
        // Resolved one by one as it starts, a bundle may take a provider that shuts a later bundle out.
        framework.adapt(FrameworkWiring.class).resolveBundles(null);
        activators.start(Moment.BEFORE_BUNDLES_START, context);
        framework.start();
        while (!started.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (framework.getState() == Bundle.RESOLVED) {
                return !hasFailed;
            }
        }
        for (Bundle bundle : installed) {
            if (bundle.getState() == Bundle.INSTALLED && isFragment(bundle)) {
                hasFailed |= isVital(bundle.getLocation());
                report(name(bundle) + " is a fragment that no host took. The goal verify tells why", null);
            }
        }
        activators.start(Moment.AFTER_BUNDLES_START, context);
        return !hasFailed;
    }

    private void install(Installer installer, String source, int level) throws IOException {
        try {
            Bundle bundle = installer.install(source);
            if (!isFragment(bundle)) {
                bundle.adapt(BundleStartLevel.class).setStartLevel(level);
                bundle.start(Boolean.getBoolean("launch.activation.eager") ? 0 : Bundle.START_ACTIVATION_POLICY);
            }
        } catch (BundleException failure) {
            hasFailed |= isVital(Installer.location(source));
            report(source + " cannot be installed", failure);
        }
    }

    private boolean isVital(String location) {
        return vital == null || !vital.isEmpty() && location.equals(Installer.location(vital));
    }

    /** Waits for the framework to stop, or for a service that wants the main thread. Returns the exit code. */
    private int serve(String[] arguments) throws Exception {
        // Such a service comes early if at all, so an application that runs for long is asked less and less often.
        for (long pause = POLL_MILLIS; ; pause = Math.min(pause + 1, SLOWEST_POLL_MILLIS)) {
            Object program = program(arguments);
            if (program instanceof Callable) {
                Object code = ((Callable<?>) program).call();
                return code instanceof Integer ? (Integer) code : 0;
            } else if (program != null) {
                ((Runnable) program).run();
                return 0;
            }
            int end = framework.waitForStop(pause).getType();
            if (end != FrameworkEvent.WAIT_TIMEDOUT && end != FrameworkEvent.STOPPED_UPDATE) {
                return end == FrameworkEvent.ERROR ? FAILED : 0;
            }
        }
    }

    /** The service that wants the main thread, or null. A framework that has restarted is told the arguments anew. */
    private Object program(String[] arguments) throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        if (context == null || framework.getState() != Bundle.ACTIVE) {
            return null;
        }
        try {
            if (context.getAllServiceReferences(Object.class.getName(), "(launcher.ready=true)") == null) {
                Hashtable<String, Object> properties = new Hashtable<>();
                properties.put("launcher.arguments", arguments);
                properties.put("launcher.ready", "true");
                properties.put(Constants.SERVICE_RANKING, LAUNCHER_RANKING);
                context.registerService(Object.class, new Object(), properties);
            }
            ServiceReference<?>[] found = context.getAllServiceReferences(null, MAIN_THREAD);
            return found == null ? null : context.getService(found[0]);
        } catch (IllegalStateException justStopped) {
            return null;
        }
    }

    private static boolean isFragment(Bundle bundle) {
        return bundle.getHeaders("").get("Fragment-Host") != null;
    }

    private static String name(Bundle bundle) {
        return "Bundle " + bundle.getSymbolicName() + " " + bundle.getVersion();
    }

    private static void report(String what, Throwable failure) {
        System.err.println("[ERROR] " + what + (failure == null ? "" : ": " + failure.getMessage()));
        if (failure != null && failure.getCause() != null) {
            failure.getCause().printStackTrace();
        }
    }
}
