package dev.sheaf.plugin;

import aQute.bnd.service.AnalyzerPlugin;
import aQute.bnd.service.RegistryDonePlugin;
import aQute.bnd.service.RegistryPlugin;
import aQute.bnd.service.verifier.VerifierPlugin;
import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Manifest;

/**
 * Calls the plugins that were compiled against bndlib. This is compiled against the last bndlib for Java 8, so it finds
 * later interfaces by name.
 */
final class BndlibHooks extends Hooks {
    private static final String SERVICE = "aQute.bnd.service.";
    private static final String[] NEVER_CALLED = {"MakePlugin", "SignerPlugin", "merge.MergeResources"};

    private final BndlibAnalyzer analyzer;
    private final BndlibMirror mirror;
    private final List<Object> plugins = new ArrayList<>();

    BndlibHooks(File base) {
        analyzer = new BndlibAnalyzer(base);
        mirror = new BndlibMirror(analyzer);
    }

    @Override
    void connect(Link link) {
        analyzer.connect(link);
    }

    @Override
    String unsupported(Class<?> type) {
        for (String name : NEVER_CALLED) {
            if (service(name).isAssignableFrom(type)) {
                return SERVICE + name;
            }
        }
        return null;
    }

    @Override
    Object add(Class<?> type, Map<String, String> attributes) throws Exception {
        mirror.fetch("loading");
        Object plugin = type.getConstructor().newInstance();
        if (plugin instanceof aQute.bnd.service.Plugin) {
            ((aQute.bnd.service.Plugin) plugin).setReporter(analyzer);
            aQute.bnd.header.Attrs attrs = new aQute.bnd.header.Attrs();
            attrs.putAll(attributes);
            ((aQute.bnd.service.Plugin) plugin).setProperties(attrs);
        }
        if (plugin instanceof RegistryPlugin) {
            ((RegistryPlugin) plugin).setRegistry(analyzer);
        }
        plugins.add(plugin);
        analyzer.addBasicPlugin(plugin);
        return plugin;
    }

    @Override
    void start() throws Exception {
        for (Object plugin : instancesOf(RegistryDonePlugin.class)) {
            ((RegistryDonePlugin) plugin).done();
        }
        mirror.save();
        analyzer.sendMessages();
    }

    @Override
    List<?> pluginsFor(String hook) {
        switch (hook) {
            case "Analyze":
                return instancesOf(AnalyzerPlugin.class);
            case "ImportVersion":
                return instancesOf(service("AnalysisPlugin"));
            case "MainSet":
            case "NameSet":
                return instancesOf(service("ManifestPlugin"));
            case "VerifyBuilt":
                return instancesOf(VerifierPlugin.class);
            default:
                return new ArrayList<>();
        }
    }

    @Override
    int[] rank(String hook, Object plugin) throws ReflectiveOperationException {
        // Before bndlib 7 the two interfaces each have that method.
        Class<?> kind = "VerifyBuilt".equals(hook) ? VerifierPlugin.class : AnalyzerPlugin.class;
        Class<?> ordered = service("OrderedPlugin").isInstance(plugin) ? service("OrderedPlugin") : kind;
        return new int[] {
            ordered.isInstance(plugin) ? (Integer) ordered.getMethod("ordering").invoke(plugin) : 0, 0
        };
    }

    @Override
    boolean run(String hook, Object plugin, List<String> arguments, String revision) throws Exception {
        mirror.fetch(revision);
        try {
            boolean needsScan = call(hook, plugin, arguments);
            mirror.save();
            return needsScan;
        } finally {
            analyzer.sendMessages();
        }
    }

    @Override
    void close(List<Object> loaded) throws Exception {
        try {
            for (Object plugin : loaded) {
                analyzer.removeBasicPlugin(plugin);
            }
            super.close(loaded);
        } finally {
            analyzer.close();
        }
    }

    private boolean call(String hook, Object plugin, List<String> arguments) throws Exception {
        Class<?> type = aQute.bnd.osgi.Analyzer.class;
        if ("Analyze".equals(hook)) {
            return ((AnalyzerPlugin) plugin).analyzeJar(analyzer);
        } else if ("VerifyBuilt".equals(hook)) {
            ((VerifierPlugin) plugin).verify(analyzer);
        } else if ("ImportVersion".equals(hook)) {
            Object name = analyzer.getPackageRef(arguments.get(0));
            Class<?> ref = aQute.bnd.osgi.Descriptors.PackageRef.class;
            Method report =
                    service("AnalysisPlugin").getMethod("reportImportVersion", type, ref, String.class, String.class);
            report.invoke(plugin, analyzer, name, arguments.get(1), arguments.get(2));
        } else {
            String name = "MainSet".equals(hook) ? "mainSet" : "nameSet";
            Method set = service("ManifestPlugin").getMethod(name, type, Manifest.class);
            set.invoke(plugin, analyzer, analyzer.getJar().getManifest());
        }
        return false;
    }

    private List<Object> instancesOf(Class<?> type) {
        List<Object> found = new ArrayList<>();
        for (Object plugin : plugins) {
            if (type.isInstance(plugin)) {
                found.add(plugin);
            }
        }
        return found;
    }

    /** An interface of this bndlib, or else a type that no plugin has. */
    private static Class<?> service(String name) {
        try {
            return Class.forName(SERVICE + name);
        } catch (ClassNotFoundException absent) {
            return Void.class;
        }
    }
}
