package dev.sheaf.launcher;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashSet;
import java.util.Properties;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Installs a plan's bundles. A kept storage has those of the last run, which are updated or removed as needed. */
final class Installer implements Closeable {
    /** The system property with the path of the executable jar, whose entries the plan then names. */
    static final String EXECUTABLE = "sheaf.launch.jar";

    private final BundleContext context;
    /** Null if the plan names files. */
    private final ZipFile executable;
    /** Null if the framework has no file system. */
    private final File record;
    /** For each location, what tells one content from another. */
    private final Properties former = new Properties();

    private final Properties current = new Properties();

    Installer(BundleContext context) throws IOException {
        this.context = context;
        record = context.getDataFile("sheaf-launcher.properties");
        if (record != null && record.isFile()) {
            try (InputStream in = Files.newInputStream(record.toPath())) {
                former.load(in);
            }
            // After a run that ends halfway, every bundle counts as changed.
            Files.delete(record.toPath());
        }
        String jar = System.getProperty(EXECUTABLE);
        executable = jar == null ? null : new ZipFile(jar);
    }

    /** The location in the framework of the bundle from that source. */
    static String location(String source) {
        if (System.getProperty(EXECUTABLE) != null) {
            return source;
        }
        File file = new File(source);
        return (file.isDirectory() ? "reference:" : "") + file.toURI();
    }

    /** A bundle that the application has installed itself stays, unless it has a location like the launcher's. */
    void uninstallAllBut(Collection<String> sources) throws BundleException {
        Set<String> wanted = new HashSet<>();
        for (String source : sources) {
            wanted.add(location(source));
        }
        String own = executable == null ? "(reference:)?file:.*" : "jar/.*";
        for (Bundle kept : context.getBundles()) {
            if (kept.getLocation().matches(own) && !wanted.contains(kept.getLocation())) {
                kept.uninstall();
            }
        }
    }

    Bundle install(String source) throws BundleException, IOException {
        String location = location(source);
        ZipEntry entry = executable == null ? null : executable.getEntry(source);
        File file = new File(source);
        String stamp =
                entry == null ? file.length() + " " + file.lastModified() : entry.getSize() + " " + entry.getCrc();
        Bundle bundle = context.getBundle(location);
        if (bundle == null) {
            bundle = context.installBundle(location, content(entry));
        } else if (!stamp.equals(former.getProperty(location))) {
            bundle.update(content(entry));
        }
        current.setProperty(location, stamp);
        return bundle;
    }

    /** Without a stream, the framework reads the location. */
    private InputStream content(ZipEntry entry) throws IOException {
        return entry == null ? null : executable.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        if (executable != null) {
            executable.close();
        }
        if (record != null) {
            Files.createDirectories(record.toPath().getParent());
            try (OutputStream out = Files.newOutputStream(record.toPath())) {
                current.store(out, null);
            }
        }
    }
}
