package dev.sheaf;

import dev.sheaf.plugin.Plugin;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The plugins of one build: those written for Sheaf, and those compiled against bndlib. Each kind has its hooks. */
final class PluginSet {
    private static final String SHEAF = "SheafHooks";
    private static final String BNDLIB = "BndlibHooks";

    private final List<List<String>> opening;
    private final UnaryOperator<List<List<String>>> engine;
    private final ClassLoader parent;
    private final URLClassLoader loader;
    private final Map<String, Kind> kinds = new TreeMap<>();

    PluginSet(
            List<List<String>> opening,
            UnaryOperator<List<List<String>>> engine,
            ClassLoader parent,
            Object programHooks)
            throws IOException {
        this.opening = opening;
        this.engine = engine;
        this.parent = parent;
        this.loader = new URLClassLoader(urls(opening, "path"), parent);
        if (programHooks != null) {
            kinds.put(SHEAF, new Kind(programHooks, loader));
        }
    }

    List<List<String>> obey(List<List<String>> order) throws IOException, ReflectiveOperationException {
        List<String> head = order.get(0);
        switch (head.get(1)) {
            case "load":
                return load(head.get(2), order);
            case "load-bndlib":
                if (!kinds.containsKey(BNDLIB)) {
                    ClassLoader bndlib = BndlibLoader.of(urls(order, "bndlib"), parent);
                    addKind(BNDLIB, new URLClassLoader(loader.getURLs(), bndlib));
                }
                return kinds.get(BNDLIB).obey(order);
            case "run":
                // The id of a plugin is its kind, a colon and its number.
                return kinds.get(head.get(head.size() - 2).split(":")[0]).obey(order);
            case "close":
                try {
                    return tellAll(order);
                } finally {
                    loader.close();
                    for (Kind kind : kinds.values()) {
                        kind.classes.close();
                    }
                }
            default:
                return tellAll(order);
        }
    }

    static List<List<String>> reply(String... cells) {
        return Collections.singletonList(Arrays.asList(cells));
    }

    private List<List<String>> tellAll(List<List<String>> order) throws ReflectiveOperationException {
        List<List<String>> rows = new ArrayList<>(reply("done"));
        for (Kind kind : kinds.values()) {
            rows.addAll(kind.obey(order));
        }
        return rows;
    }

    private List<List<String>> load(String name, List<List<String>> order) throws ReflectiveOperationException {
        try {
            if (!Plugin.class.isAssignableFrom(Class.forName(name, false, loader))) {
                return reply("bndlib");
            }
        } catch (ClassNotFoundException absent) {
            return reply(name.startsWith("aQute.") ? "bndlib" : "missing");
        } catch (NoClassDefFoundError lacksSupertype) {
            return reply("bndlib");
        }
        if (!kinds.containsKey(SHEAF)) {
            addKind(SHEAF, loader);
        }
        return kinds.get(SHEAF).obey(order);
    }

    /** The hooks are no part of the plugin API, so they are not public. */
    private void addKind(String name, URLClassLoader classes) throws ReflectiveOperationException {
        Constructor<?> hooks =
                Class.forName("dev.sheaf.plugin." + name, true, classes).getDeclaredConstructor(File.class);
        hooks.setAccessible(true);
        kinds.put(name, new Kind(hooks.newInstance(new File(opening.get(0).get(2))), classes));
    }

    private static URL[] urls(List<List<String>> rows, String kind) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (List<String> row : rows) {
            if (row.get(0).equals(kind)) {
                urls.add(new File(row.get(1)).toURI().toURL());
            }
        }
        return urls.toArray(new URL[0]);
    }

    /** The hooks of one kind, and the class loader of its plugins. */
    private final class Kind {
        private final Object hooks;
        private final URLClassLoader classes;

        Kind(Object hooks, URLClassLoader classes) {
            this.hooks = hooks;
            this.classes = classes;
        }

        @SuppressWarnings("unchecked")
        List<List<String>> obey(List<List<String>> order) throws ReflectiveOperationException {
            Method obey = hooks.getClass().getSuperclass().getDeclaredMethod("obey", List.class, UnaryOperator.class);
            obey.setAccessible(true);
            ClassLoader former = Thread.currentThread().getContextClassLoader();
            Thread.currentThread().setContextClassLoader(classes);
            try {
                return (List<List<String>>) obey.invoke(hooks, order, engine);
            } finally {
                Thread.currentThread().setContextClassLoader(former);
            }
        }
    }
}
