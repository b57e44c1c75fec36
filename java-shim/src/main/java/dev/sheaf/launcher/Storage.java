package dev.sheaf.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.framework.Constants;

/** The framework's folder, chosen as bnd's launcher chooses it. */
final class Storage {
    /** Null unless the folder lasts only as long as this JVM. */
    private File temporary;

    /** Adds the folder, and whether to empty it, to the framework's properties. */
    Storage(Map<String, String> properties) throws IOException {
        boolean keeps = Boolean.getBoolean("launch.keep");
        String folder = System.getProperty(Constants.FRAMEWORK_STORAGE);
        String cleaning = System.getProperty(Constants.FRAMEWORK_STORAGE_CLEAN);
        if (folder == null) {
            folder = System.getProperty("launch.storage.dir");
            if (cleaning == null && !keeps) {
                cleaning = Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT;
            }
        }
        if (folder == null && keeps) {
            folder = new File(System.getProperty("user.home"), "bnd/" + System.getProperty("launch.name")).getPath();
        } else if (folder == null) {
            temporary = Files.createTempDirectory("sheaf-storage").toFile();
            folder = temporary.getPath();
        }
        properties.put(Constants.FRAMEWORK_STORAGE, folder);
        properties.put(Constants.FRAMEWORK_STORAGE_CLEAN, cleaning == null ? "none" : cleaning);
        if (Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT.equalsIgnoreCase(cleaning)) {
            refuseIfItHolds(folder, System.getProperty("user.dir"));
            refuseIfItHolds(folder, System.getProperty(Installer.EXECUTABLE));
        }
    }

    private static void refuseIfItHolds(String folder, String path) throws IOException {
        Path real = new File(folder).getCanonicalFile().toPath();
        if (path != null && new File(path).getCanonicalFile().toPath().startsWith(real)) {
            throw new IOException("The framework would empty its storage " + real + ", which holds " + path
                    + ". Name a folder of its own.");
        }
    }

    /** For when the framework has stopped. */
    void close() {
        if (temporary != null) {
            delete(temporary);
        }
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        file.delete();
    }
}
