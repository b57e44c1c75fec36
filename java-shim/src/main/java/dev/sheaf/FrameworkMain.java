package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkListener;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;

/** The program that {@code FelixLauncher} starts. The framework on its class path brings the OSGi API. */
final class FrameworkMain extends Thread implements FrameworkListener {
    private static final int FAILED = 1;
    private static final long POLL_MILLIS = 50;
    private static final long STOP_MILLIS = 30_000;
    /** An activator that calls {@code System.exit} holds a lock that stopping needs. */
    private static final long EARLY_STOP_MILLIS = 2_000;

    private static final String MAIN_THREAD =
            "(&(main.thread=true)(|(objectClass=java.lang.Runnable)(objectClass=java.util.concurrent.Callable)))";

    private final Framework framework;
    private final CountDownLatch started = new CountDownLatch(1);
    private volatile boolean hasFailed;

    private FrameworkMain(Framework framework) {
        super("sheaf-stop");
        this.framework = framework;
    }

    /** The first argument is the file that {@code FelixLauncher} wrote; the others are the program's. */
    public static void main(String[] arguments) throws Exception {
        Map<String, String> properties = new HashMap<>();
        Map<File, Integer> bundles = new LinkedHashMap<>();
        read(arguments[0], properties, bundles);
        Iterator<FrameworkFactory> factories =
                ServiceLoader.load(FrameworkFactory.class).iterator();
        if (!factories.hasNext()) {
            System.err.println("The jar of -runfw has no FrameworkFactory. Name Felix or Equinox there.");
            System.exit(FAILED);
        }
        FrameworkMain main = new FrameworkMain(factories.next().newFramework(properties));
        // Without this, a failure here would leave the framework's threads running.
        Thread.currentThread().setUncaughtExceptionHandler(new UncaughtExceptionHandler() {
            @Override
            public void uncaughtException(Thread thread, Throwable failure) {
                failure.printStackTrace();
                System.exit(FAILED);
            }
        });
        System.exit(main.start(bundles) ? main.serve(Arrays.copyOfRange(arguments, 1, arguments.length)) : FAILED);
    }

    /** As in bnd, each property is a system property too, and one that the JVM has already wins. */
    private static void read(String plan, Map<String, String> properties, Map<File, Integer> bundles)
            throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Paths.get(plan)))) {
            for (int left = in.readInt(); left > 0; left--) {
                String key = (String) in.readObject();
                System.getProperties().putIfAbsent(key, in.readObject());
                properties.put(key, System.getProperty(key));
            }
            for (int left = in.readInt(); left > 0; left--) {
                bundles.put(new File(in.readUTF()), in.readInt());
            }
        }
        Files.delete(Paths.get(plan));
    }

    /** Stops the framework when the JVM ends, be it by Ctrl-C. */
    @Override
    public void run() {
        try {
            framework.stop();
            framework.waitForStop(started.getCount() == 0 ? STOP_MILLIS : EARLY_STOP_MILLIS);
        } catch (BundleException | InterruptedException failure) {
            System.err.println("The framework did not stop in order: " + failure);
        }
    }

    @Override
    public void frameworkEvent(FrameworkEvent event) {
        if (event.getType() == FrameworkEvent.STARTED) {
            started.countDown();
        } else if (event.getType() == FrameworkEvent.ERROR) {
            boolean isStart = started.getCount() > 0 && event.getThrowable() instanceof BundleException;
            hasFailed |= isStart;
            report(name(event.getBundle()) + (isStart ? " failed to start" : " has an error"), event.getThrowable());
        }
    }

    /** Returns whether every bundle started. */
    private boolean start(Map<File, Integer> bundles) throws BundleException, InterruptedException {
        framework.init();
        Runtime.getRuntime().addShutdownHook(this);
        BundleContext context = framework.getBundleContext();
        context.addFrameworkListener(this);
        uninstallOthers(context, bundles.keySet());
        for (Map.Entry<File, Integer> bundle : bundles.entrySet()) {
            install(context, bundle.getKey(), bundle.getValue());
        }
        if (hasFailed) {
            return false;
        }
        Bundle[] installed = context.getBundles();
        // Resolved one by one as it starts, a bundle may take a provider that shuts a later bundle out.
        framework.adapt(FrameworkWiring.class).resolveBundles(null);
        framework.start();
        while (!started.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (framework.getState() == Bundle.RESOLVED) {
                return !hasFailed;
            }
        }
        for (Bundle bundle : installed) {
            if (bundle.getState() == Bundle.INSTALLED && isFragment(bundle)) {
                hasFailed = true;
                report(name(bundle) + " is a fragment that no host took. The goal verify tells why", null);
            }
        }
        return !hasFailed;
    }

    /** The storage may be that of the last run. */
    private static void uninstallOthers(BundleContext context, Set<File> files) throws BundleException {
        for (Bundle kept : context.getBundles()) {
            String location = kept.getLocation().replaceFirst("^reference:", "");
            if (location.startsWith("file:") && !files.contains(new File(URI.create(location)))) {
                kept.uninstall();
            }
        }
    }

    private void install(BundleContext context, File file, int level) {
        try {
            String location = (file.isDirectory() ? "reference:" : "") + file.toURI();
            Bundle bundle = context.installBundle(location);
            if (file.lastModified() > bundle.getLastModified()) {
                bundle.update();
            }
            if (!isFragment(bundle)) {
                bundle.adapt(BundleStartLevel.class).setStartLevel(level);
                bundle.start(Bundle.START_ACTIVATION_POLICY);
            }
        } catch (BundleException failure) {
            hasFailed = true;
            report(file + " cannot be installed", failure);
        }
    }

    /** Waits for the framework to stop, or for a service that wants the main thread. Returns the exit code. */
    private int serve(String[] arguments) throws Exception {
        while (true) {
            Object program = program(arguments);
            if (program instanceof Callable) {
                Object code = ((Callable<?>) program).call();
                return code instanceof Integer ? (Integer) code : 0;
            } else if (program != null) {
                ((Runnable) program).run();
                return 0;
            }
            int end = framework.waitForStop(POLL_MILLIS).getType();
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
