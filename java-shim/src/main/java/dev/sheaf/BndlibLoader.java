package dev.sheaf;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * bndlib, followed by the jars of Sheaf's own class loader, which has the user's plugins. It loads those classes again,
 * because they must see this bndlib and not an older one that they brought along.
 */
final class BndlibLoader extends URLClassLoader {
    /** The modules of a build share a bndlib that is already loaded and compiled. */
    private static final Map<String, ClassLoader> LOADERS = new HashMap<>();

    private final ClassLoader own;

    private BndlibLoader(URL[] urls, ClassLoader own) {
        super(urls, getSystemClassLoader().getParent());
        this.own = own;
    }

    /** Without jars, bndlib has to be on the program's class path. */
    static synchronized ClassLoader of(URL[] bndlib, ClassLoader own) {
        if (bndlib.length == 0) {
            return own;
        }
        List<URL> urls = new ArrayList<>(Arrays.asList(bndlib));
        if (own instanceof URLClassLoader) {
            urls.addAll(Arrays.asList(((URLClassLoader) own).getURLs()));
        }
        if (!LOADERS.containsKey(urls.toString())) {
            LOADERS.put(urls.toString(), new BndlibLoader(urls.toArray(new URL[0]), own));
        }
        return LOADERS.get(urls.toString());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        // What a plugin logs belongs in Maven's log.
        boolean isShared = name.startsWith("org.slf4j.") && own.getResource("org/slf4j/Logger.class") != null;
        try {
            return isShared ? own.loadClass(name) : super.findClass(name);
        } catch (ClassNotFoundException absent) {
            return own.loadClass(name);
        }
    }
}
