import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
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
 * Each line of the file has, between tabs: a storage folder, the system's extra packages, the jars that Sheaf chose,
 * and perhaps all jars, the root first. Each answer says whether Felix's resolver finds a solution among all, and
 * whether the chosen ones start.
 */
public final class Felix {
    private Felix() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Framework> frameworks = new HashMap<>();
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] cells = line.split("\t", -1);
            Framework framework = frameworks.computeIfAbsent(
                    cells[1],
                    packages -> new FrameworkFactory()
                            .newFramework(Map.of(
                                    "org.osgi.framework.storage",
                                    cells[0],
                                    "org.osgi.framework.system.packages.extra",
                                    packages,
                                    "felix.log.level",
                                    "0")));
            framework.start();
            List<Bundle> all = install(framework, cells[3]);
            boolean isSolvable = !all.isEmpty() && isSolvable(all);
            remove(framework, all);
            List<Bundle> chosen = install(framework, cells[2]);
            System.out.println(isSolvable + "\t" + start(framework, chosen));
            remove(framework, chosen);
        }
        System.exit(0);
    }

    static void remove(Framework framework, List<Bundle> bundles) throws Exception {
        for (Bundle bundle : bundles) {
            bundle.uninstall();
        }
        CountDownLatch refreshed = new CountDownLatch(1);
        framework.adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
        refreshed.await();
    }

    static List<Bundle> install(Framework framework, String jars) throws BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (String jar : jars.isEmpty() ? new String[0] : jars.split("\\|")) {
            bundles.add(framework
                    .getBundleContext()
                    .installBundle("reference:" + Path.of(jar).toUri()));
        }
        return bundles;
    }

    static String start(Framework framework, List<Bundle> bundles) {
        framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
        for (Bundle bundle : bundles) {
            try {
                if (bundle.getHeaders().get("Fragment-Host") == null) {
                    bundle.start();
                } else if (bundle.getState() != Bundle.RESOLVED) {
                    return bundle + " is not attached";
                }
            } catch (BundleException failure) {
                return failure.getMessage().replaceAll("\\s+", " ");
            }
        }
        return "started";
    }

    static boolean isSolvable(List<Bundle> bundles) {
        List<Resource> all =
                bundles.stream().map(it -> it.adapt(BundleRevision.class)).collect(Collectors.toList());
        try {
            new org.apache.felix.resolver.ResolverImpl(new org.apache.felix.resolver.Logger(0), 1)
                    .resolve(new ResolveContext() {
                        public Collection<Resource> getMandatoryResources() {
                            return all.subList(0, 1);
                        }

                        public List<Capability> findProviders(Requirement need) {
                            return all.stream()
                                    .flatMap(it -> it.getCapabilities(need.getNamespace()).stream())
                                    .filter(it -> ((BundleRequirement) need).matches((BundleCapability) it))
                                    .collect(Collectors.toList());
                        }

                        public int insertHostedCapability(List<Capability> capabilities, HostedCapability hosted) {
                            capabilities.add(hosted);
                            return capabilities.size() - 1;
                        }

                        public boolean isEffective(Requirement need) {
                            return true;
                        }

                        public Map<Resource, Wiring> getWirings() {
                            return Map.of();
                        }
                    });
            return true;
        } catch (ResolutionException unsolvable) {
            return false;
        }
    }
}
