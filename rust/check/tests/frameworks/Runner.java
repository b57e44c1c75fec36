import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Runs bundles in the framework that is on the class path. The first argument is a folder for storage, the second a
 * file whose cells stand between tabs. Each of its lines gets one line as its answer. The first has jars that stay
 * started throughout.
 *
 * <p>Every other line has the wires to keep to, the library's classes, the probes as {@code CLASS:METHODS}, and jars of
 * which the last is run. The answer has a cell {@code wire=REQUIRER>NAME>PROVIDER} for each wire but those to the
 * system, and {@code unloadable=CLASS} where a bundle lacks one that it may need. It has {@code STEP=WHAT IT THREW} for
 * each step that failed: {@code resolve}, {@code start}, {@code activate}, a class, or {@code CLASS#METHOD}.
 */
public final class Runner {
    private final Framework framework;
    private final List<String> answer = new ArrayList<>();

    private Runner(Framework framework) {
        this.framework = framework;
    }

    public static void main(String[] arguments) throws Exception {
        // A framework's threads would keep the JVM alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        List<String> lines = Files.readAllLines(Path.of(arguments[1]));
        List<String> kept = List.of(lines.get(0).split("\t"));
        Framework framework = launch(Path.of(arguments[0]), kept);
        System.out.println("started");
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split("\t", -1));
            Runner runner = new Runner(framework);
            ResolverHookFactory guide = triggers -> new Guide(words(cells.get(0)));
            ServiceRegistration<?> hook =
                    framework.getBundleContext().registerService(ResolverHookFactory.class, guide, null);
            List<Bundle> bundles = runner.install(cells.subList(3, cells.size()));
            runner.run(words(cells.get(1)), words(cells.get(2)), bundles);
            hook.unregister();
            System.out.println(String.join("\t", runner.answer));
            // After a few wirings, Equinox throws NullPointerException when it uninstalls a bundle.
            if (!succeeds(() -> runner.uninstall(bundles))) {
                framework = launch(Path.of(arguments[0]), kept);
            }
        }
        System.exit(0);
    }

    private static Framework launch(Path folder, List<String> kept) throws Exception {
        // Both frameworks would otherwise give a class of the JDK to a bundle only because this class is its caller.
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        "felix.bootdelegation.implicit", "false",
                        "osgi.context.bootdelegation", "false",
                        "org.osgi.framework.storage",
                                Files.createTempDirectory(folder, "storage").toString(),
                        "felix.resolver.parallelism", "1",
                        "equinox.resolver.thread.count", "1",
                        "felix.log.level", "0",
                        "ds.log.enabled", "false"));
        framework.start();
        for (Bundle bundle : new Runner(framework).install(kept)) {
            bundle.start();
        }
        return framework;
    }

    private static boolean succeeds(Callable<Boolean> step) throws InterruptedException {
        FutureTask<Boolean> task = new FutureTask<>(step);
        task.run();
        try {
            return task.get();
        } catch (ExecutionException failure) {
            return false;
        }
    }

    private static List<String> words(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(" "));
    }

    private List<Bundle> install(List<String> jars) throws BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (String jar : jars) {
            bundles.add(framework
                    .getBundleContext()
                    .installBundle("reference:" + Path.of(jar).toUri()));
        }
        return bundles;
    }

    private void run(List<String> library, List<String> probes, List<Bundle> bundles) throws Exception {
        FrameworkWiring container = framework.adapt(FrameworkWiring.class);
        Bundle checked = bundles.get(bundles.size() - 1);
        if (container.resolveBundles(List.of(checked))) {
            container.resolveBundles(bundles);
            ClassLoader loader = loader(checked);
            preload(library, loader);
            for (Bundle bundle : bundles) {
                preload(library, loader(bundle));
            }
            bundles.forEach(this::wires);
            start(checked);
            for (String probe : probes) {
                call(loader, probe.split(":")[0], Integer.parseInt(probe.split(":")[1]));
            }
        } else {
            answer.add("resolve=unresolved");
        }
    }

    private boolean uninstall(List<Bundle> bundles) throws BundleException, InterruptedException {
        Collections.reverse(bundles);
        for (Bundle bundle : bundles) {
            bundle.uninstall();
        }
        CountDownLatch refreshed = new CountDownLatch(1);
        framework.adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
        return refreshed.await(1, TimeUnit.MINUTES);
    }

    /** The class loader of a bundle, or of a fragment's host. Null if it is not resolved. */
    private static ClassLoader loader(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring == null) {
            return null;
        }
        List<BundleWire> hosts = wiring.getRequiredWires("osgi.wiring.host");
        return (hosts.isEmpty() ? wiring : hosts.get(0).getProviderWiring()).getClassLoader();
    }

    /**
     * A loader constraint fails only once both loaders have loaded the class, and then in whatever code comes last.
     * With all classes loaded it fails in the code that imposes it.
     */
    private void preload(List<String> library, ClassLoader loader) throws InterruptedException {
        List<String> unloadable = new ArrayList<>();
        for (String name : loader == null ? List.<String>of() : library) {
            if (succeeds(() -> Class.forName(name, false, loader) != null)) {
                // Only a class that comes later in the library can refer to these.
                answer.addAll(unloadable);
                unloadable.clear();
            } else {
                unloadable.add("unloadable=" + name);
            }
        }
    }

    private void wires(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        for (BundleWire wire : wiring == null ? List.<BundleWire>of() : wiring.getRequiredWires(null)) {
            Object name = wire.getCapability()
                    .getAttributes()
                    .get(wire.getCapability().getNamespace());
            Bundle provider = wire.getProviderWiring().getBundle();
            if (provider.getBundleId() != 0) {
                answer.add("wire=" + bundle.getSymbolicName() + ">" + name + ">" + provider.getSymbolicName());
            }
        }
    }

    private void start(Bundle bundle) throws InterruptedException {
        System.clearProperty("activated");
        Callable<?> start = () -> {
            bundle.start(Bundle.START_TRANSIENT);
            return null;
        };
        if (bundle.getHeaders("").get("Fragment-Host") == null) {
            attempt("start", start);
        }
        boolean hasComponent = bundle.getHeaders("").get("Service-Component") != null;
        if (hasComponent && bundle.getState() == Bundle.ACTIVE && System.getProperty("activated") == null) {
            answer.add("activate=inactive");
        }
    }

    private void call(ClassLoader loader, String name, int methods) throws InterruptedException {
        Object probe = attempt(
                name, () -> Class.forName(name, true, loader).getConstructor().newInstance());
        for (int method = 0; probe != null && method < methods; method++) {
            int number = method;
            attempt(name + "#m" + number, Executors.callable(() -> ((IntConsumer) probe).accept(number)));
        }
    }

    /** What the step returns, or null once the answer has what it threw. */
    private Object attempt(String name, Callable<?> step) throws InterruptedException {
        FutureTask<?> task = new FutureTask<>(step);
        task.run();
        try {
            return task.get();
        } catch (ExecutionException failure) {
            Throwable thrown = failure.getCause();
            while (thrown.getCause() != null
                    && (thrown instanceof Exception || thrown instanceof BootstrapMethodError)) {
                thrown = thrown.getCause();
            }
            answer.add(name + "=" + thrown.toString().replaceAll("\\s+", " "));
            return null;
        }
    }

    /** Leaves a requirement only the provider that the wires name, if they name the requirement. */
    private record Guide(List<String> wires) implements ResolverHook {
        @Override
        public void filterMatches(BundleRequirement need, Collection<BundleCapability> matches) {
            matches.removeIf(it -> {
                String start =
                        host(need.getRevision()) + ">" + it.getAttributes().get(it.getNamespace()) + ">";
                return wires.stream().anyMatch(wire -> wire.startsWith(start))
                        && !wires.contains(start + host(it.getRevision()));
            });
        }

        private static String host(BundleRevision revision) {
            String host = revision.getBundle().getHeaders("").get("Fragment-Host");
            return host == null ? revision.getSymbolicName() : host;
        }

        @Override
        public void filterResolvable(Collection<BundleRevision> all) {}

        @Override
        public void filterSingletonCollisions(BundleCapability one, Collection<BundleCapability> others) {}

        @Override
        public void end() {}
    }
}
