package dev.sheaf.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipFile;

/**
 * The main class of an exported jar. It unpacks the jars of the class path to a temporary folder, and runs
 * {@link FrameworkMain} from there. No other class of this package is beside it.
 */
final class ExecutableMain {
    private static final String PLAN = "META-INF/sheaf/launch.properties";

    private ExecutableMain() {}

    public static void main(String[] arguments) throws Throwable {
        File own = new File(ExecutableMain.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<URL> classPath = new ArrayList<>();
        String[] passed = new String[arguments.length + 1];
        try (ZipFile jar = new ZipFile(own)) {
            // Only its owner can enter a folder that is made this way.
            Path folder = Files.createTempDirectory("sheaf-launch");
            folder.toFile().deleteOnExit();
            Properties plan = new Properties();
            plan.load(jar.getInputStream(jar.getEntry(PLAN)));
            for (int at = 0; plan.containsKey("path." + at); at++) {
                classPath.add(unpack(jar, plan.getProperty("path." + at), folder)
                        .toURI()
                        .toURL());
            }
            passed[0] = unpack(jar, PLAN, folder).getPath();
        } catch (IOException failure) {
            System.err.println("[ERROR] Cannot unpack " + own + ": " + failure
                    + ". Name a folder that has room with -Djava.io.tmpdir=FOLDER.");
            System.exit(1);
        }
        System.arraycopy(arguments, 0, passed, 1, arguments.length);
        System.setProperty(Installer.EXECUTABLE, own.getPath());
        ClassLoader loader = new URLClassLoader(classPath.toArray(new URL[0]), ExecutableMain.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        Method main = loader.loadClass("dev.sheaf.launcher.FrameworkMain").getMethod("main", String[].class);
        main.setAccessible(true);
        try {
            main.invoke(null, (Object) passed);
        } catch (InvocationTargetException failure) {
            throw failure.getCause();
        }
    }

    private static File unpack(ZipFile jar, String entry, Path folder) throws IOException {
        Path file = folder.resolve(entry.replace('/', '-'));
        file.toFile().deleteOnExit();
        try (InputStream in = jar.getInputStream(jar.getEntry(entry))) {
            Files.copy(in, file);
        }
        return file.toFile();
    }
}
