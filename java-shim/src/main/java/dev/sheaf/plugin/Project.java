package dev.sheaf.plugin;

import java.io.File;

/** What is launched: a bndrun file. */
public final class Project {
    private final File file;

    /** Stands for that file, and does not read it. */
    public Project(File bndrun) {
        file = bndrun.getAbsoluteFile();
    }

    /** The bndrun file. */
    public File getPropertiesFile() {
        return file;
    }

    /** Its folder, which is the framework's working directory. */
    public File getBase() {
        return file.getParentFile();
    }

    /** Its name, without {@code .bndrun}. */
    public String getName() {
        return file.getName().replaceFirst("\\.bndrun$", "");
    }
}
