package dev.sheaf;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** A program that calls the engine from as many class loaders as its argument says, and prints each answer. */
public final class Probe implements Callable<String> {
    /** What a call gives once the library is loaded. */
    static final String ANSWER = "[[property, clean, 1.0.0.SNAPSHOT]]";

    /** A JVM unloads the library of a class loader that nothing refers to. */
    private static final List<ClassLoader> LOADERS = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        URL[] classPath = {Probe.class.getProtectionDomain().getCodeSource().getLocation()};
        while (LOADERS.size() < Integer.parseInt(arguments[0])) {
            ClassLoader loader = new URLClassLoader(classPath, null);
            LOADERS.add(loader);
            Object probe =
                    loader.loadClass(Probe.class.getName()).getConstructor().newInstance();
            System.out.println(((Callable<?>) probe).call());
        }
    }

    @Override
    public String call() {
        Json request = new Json().object(null).object("goal").object("cleanVersions");
        try {
            return new Engine()
                    .call(request.strings("versions", Collections.singletonMap("clean", "1-SNAPSHOT")))
                    .toString();
        } catch (IOException failure) {
            return failure.getMessage();
        }
    }
}
