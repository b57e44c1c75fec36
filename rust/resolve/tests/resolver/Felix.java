import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.jar.JarFile;
import org.apache.felix.framework.BundleRevisionImpl;
import org.apache.felix.framework.FrameworkFactory;
import org.apache.felix.framework.Logger;
import org.apache.felix.framework.util.manifestparser.ManifestParser;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Capability;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;
import org.osgi.resource.Wiring;
import org.osgi.service.resolver.HostedCapability;
import org.osgi.service.resolver.ResolutionException;
import org.osgi.service.resolver.ResolveContext;

/**
 * Answers each line of a file with one line. The first argument is a folder for storage, the second the file, whose
 * cells stand between tabs.
 *
 * <ul>
 *   <li>{@code start}, the system's extra packages, jars: {@code started}, or why a framework does not start them.
 *   <li>{@code follow}, wires between blanks, jars: the same, but the framework may make no other wires.
 *   <li>{@code solve}, jars: {@code solved} and the wires that the resolver finds for the first jar, or its refusal.
 * </ul>
 */
public final class Felix {
    private Felix() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Framework> frameworks = new HashMap<>();
        for (String line : Files.readAllLines(Path.of(arguments[1]))) {
            List<String> cells = List.of(line.split("\t", -1));
            String answer;
            if ("solve".equals(cells.get(0))) {
                answer = solve(cells.subList(1, cells.size()));
            } else {
                Path storage = Path.of(arguments[0], "storage" + frameworks.size());
                boolean isFree = "start".equals(cells.get(0));
                Framework framework =
                        frameworks.computeIfAbsent(isFree ? cells.get(1) : "", it -> framework(storage, it));
                framework.start();
                List<String> jars = cells.subList(2, cells.size());
                answer = isFree
                        ? tryOut(framework, jars)
                        : follow(framework, List.of(cells.get(1).split(" ")), jars);
            }
            System.out.println(answer.replaceAll("\\s+", " "));
        }
        System.exit(0);
    }

    static Framework framework(Path storage, String packages) {
        return new FrameworkFactory()
                .newFramework(Map.of(
                        "org.osgi.framework.storage",
                        storage.toString(),
                        "org.osgi.framework.system.packages.extra",
                        packages,
                        "felix.resolver.parallelism",
                        "1",
                        "felix.log.level",
                        "0"));
    }

    static String follow(Framework framework, List<String> wires, List<String> jars) throws Exception {
        ResolverHook hook = new ResolverHook() {
            @Override
            public void filterMatches(BundleRequirement need, Collection<BundleCapability> matches) {
                String requirer = need.getRevision().getSymbolicName();
                matches.removeIf(it ->
                        !wires.contains(wire(requirer, it, it.getRevision().getSymbolicName())));
            }

            @Override
            public void filterResolvable(Collection<BundleRevision> all) {}

            @Override
            public void filterSingletonCollisions(BundleCapability one, Collection<BundleCapability> others) {}

            @Override
            public void end() {}
        };
        ResolverHookFactory factory = triggers -> hook;
        ServiceRegistration<?> service =
                framework.getBundleContext().registerService(ResolverHookFactory.class, factory, null);
        String answer = tryOut(framework, jars);
        service.unregister();
        return answer;
    }

    static String tryOut(Framework framework, List<String> jars) throws Exception {
        List<Bundle> bundles = new ArrayList<>();
        for (String jar : jars) {
            bundles.add(framework
                    .getBundleContext()
                    .installBundle("reference:" + Path.of(jar).toUri()));
        }
        FrameworkWiring wiring = framework.adapt(FrameworkWiring.class);
        wiring.resolveBundles(bundles);
        String answer = start(bundles);
        for (Bundle bundle : bundles) {
            bundle.uninstall();
        }
        CountDownLatch refreshed = new CountDownLatch(1);
        wiring.refreshBundles(null, event -> refreshed.countDown());
        refreshed.await();
        return answer;
    }

    static String start(List<Bundle> bundles) {
        for (Bundle bundle : bundles) {
            try {
                if (bundle.getHeaders("").get("Fragment-Host") == null) {
                    bundle.start(Bundle.START_TRANSIENT);
                } else if (bundle.getState() != Bundle.RESOLVED) {
                    return bundle + " is not attached";
                }
            } catch (BundleException failure) {
                return failure.getMessage();
            }
        }
        return "started";
    }

    static String solve(List<String> jars) throws Exception {
        List<Resource> all = new ArrayList<>();
        for (String jar : jars) {
            all.add(new Jar(jar));
        }
        try {
            StringBuilder answer = new StringBuilder("solved");
            new org.apache.felix.resolver.ResolverImpl(new org.apache.felix.resolver.Logger(0), 1)
                    .resolve(new Offer(all))
                    .values()
                    .forEach(wires -> wires.forEach(it ->
                            answer.append(" ").append(wire(it.getRequirer(), it.getCapability(), it.getProvider()))));
            return answer.toString();
        } catch (ResolutionException unsolvable) {
            return unsolvable.getMessage();
        }
    }

    static String wire(Object requirer, Capability capability, Object provider) {
        String namespace = capability.getNamespace();
        return requirer + ">" + capability.getAttributes().getOrDefault(namespace, namespace) + ">" + provider;
    }

    /** A jar as Felix's parser reads it. Installing it would take far longer than resolving. */
    private static final class Jar extends BundleRevisionImpl {
        private final ManifestParser parsed;

        Jar(String path) throws Exception {
            super(null, path);
            Map<String, Object> headers = new HashMap<>();
            try (JarFile jar = new JarFile(path, false)) {
                jar.getManifest().getMainAttributes().forEach((key, value) -> headers.put(key.toString(), value));
            }
            parsed = new ManifestParser(new Logger(), Map.of(), this, headers);
        }

        @Override
        public List<BundleCapability> getDeclaredCapabilities(String namespace) {
            List<BundleCapability> all = new ArrayList<>(parsed.getCapabilities());
            all.removeIf(it -> namespace != null && !namespace.equals(it.getNamespace()));
            return all;
        }

        @Override
        public List<BundleRequirement> getDeclaredRequirements(String namespace) {
            List<BundleRequirement> all = new ArrayList<>(parsed.getRequirements());
            all.removeIf(it -> namespace != null && !namespace.equals(it.getNamespace()));
            return all;
        }

        @Override
        public String toString() {
            return parsed.getSymbolicName();
        }
    }

    /** Resources of which the first is the root. */
    private static final class Offer extends ResolveContext {
        private final List<Resource> all;

        Offer(List<Resource> all) {
            this.all = all;
        }

        @Override
        public Collection<Resource> getMandatoryResources() {
            return all.subList(0, 1);
        }

        @Override
        public List<Capability> findProviders(Requirement need) {
            List<Capability> found = new ArrayList<>();
            all.forEach(it -> found.addAll(it.getCapabilities(need.getNamespace())));
            found.removeIf(it -> !((BundleRequirement) need).matches((BundleCapability) it));
            return found;
        }

        @Override
        public int insertHostedCapability(List<Capability> capabilities, HostedCapability hosted) {
            capabilities.add(hosted);
            return capabilities.size() - 1;
        }

        @Override
        public boolean isEffective(Requirement need) {
            return true;
        }

        @Override
        public Map<Resource, Wiring> getWirings() {
            return Map.of();
        }
    }
}
