package dev.sheaf.plugin;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A bundle in the making. A plugin gets one, and may use it until its method returns. A program makes one, sets it up,
 * calls {@link #analyze}, reads the result and closes it.
 *
 * <p>The analysis lives in the native engine. Each getter fetches its part as it stands, which is empty until the step
 * that computes it.
 */
public class Analyzer implements Registry, Reporter, Closeable {
    private static final int PERCENT = 100;

    private final List<Plugin> plugins = new ArrayList<>();
    private final Setup setup = new Setup();
    private final Draft draft = new Draft();
    private final Messages messages = new Messages(draft);

    /** The finished build that this program started. */
    private Closeable finished;

    /** Has no instructions, no class path and no content, and the working directory as its base. */
    public Analyzer() {
        super();
    }

    /** Sets the folder that paths in the instructions are relative to. */
    public void setBase(File folder) {
        whileIdle().setFile("base", folder);
    }

    /** Takes the instructions from a bnd file, and its folder as the base. {@link #setProperty} wins over it. */
    public void setProperties(File bndFile) {
        whileIdle().setFile("bndFile", bndFile);
        setBase(bndFile.getAbsoluteFile().getParentFile());
    }

    /** Adds a jar or a folder of classes to the class path. */
    public void addClasspath(File entry) {
        whileIdle().classPath().add(entry.getAbsoluteFile());
    }

    /** Sets the jar or folder whose entries the bundle starts with. */
    public void setJar(File content) {
        whileIdle().setFile("content", content);
    }

    /** Computes the manifest of the entries as they are. Faults are in {@link #getErrors}. */
    public void analyze() throws IOException {
        run(false);
    }

    /** Frees the result. A plugin's call of it does nothing. */
    @Override
    public void close() throws IOException {
        if (finished != null) {
            Closeable build = finished;
            finished = null;
            build.close();
            draft.connect(null);
        }
    }

    /** The folder of the project. */
    public File getBase() {
        return setup.base();
    }

    /** A header, instruction or variable, or null. From the start of the build on, its macros are expanded. */
    public String getProperty(String key) {
        return draft.isConnected()
                ? draft.link().value("property", key)
                : setup.properties().get(key);
    }

    /** The same, with a value for a key that is not set. */
    public String getProperty(String key, String fallback) {
        String value = getProperty(key);
        return value == null ? fallback : value;
    }

    /** Sets a header, instruction or variable for the steps that are still to come. The value may hold macros. */
    public void setProperty(String key, String value) {
        if (isIdle()) {
            setup.properties().put(key, value);
        }
        if (draft.isConnected()) {
            draft.link().ask("set", key, value);
        }
    }

    /** The bundle's symbolic name, without parameters. */
    public String getBsn() {
        return getProperty("Bundle-SymbolicName", "").split(";", 2)[0].trim();
    }

    /** The jars and folders that the bundle is built against. */
    public List<File> getClasspath() {
        if (!draft.isConnected()) {
            return new ArrayList<>(setup.classPath());
        }
        List<File> files = new ArrayList<>();
        for (List<String> row : draft.link().ask("class-path")) {
            files.add(new File(row.get(1)));
        }
        return files;
    }

    /** The bundle's entries and manifest. */
    public Jar getJar() {
        return new Jar(draft);
    }

    /** The classes of the bundle, those in embedded jars too. */
    public Map<TypeRef, Clazz> getClassspace() {
        Map<TypeRef, Clazz> classes = new LinkedHashMap<>();
        for (List<String> row : draft.link().ask("classes")) {
            Clazz found = new Clazz(row, draft.link());
            classes.put(found.getClassName(), found);
        }
        return Collections.unmodifiableMap(classes);
    }

    /** The package of that name, which has dots or slashes. */
    public PackageRef getPackageRef(String name) {
        return new PackageRef(name);
    }

    /** The packages that the bundle holds. An {@link AnalyzerPlugin} may edit them. */
    public Packages getContained() {
        return draft.editable("contained");
    }

    /** The packages that it refers to. An {@link AnalyzerPlugin} may edit them, and so decides what is imported. */
    public Packages getReferred() {
        return draft.editable("referred");
    }

    /** The clauses of Import-Package. */
    public Packages getImports() {
        return draft.readOnly("imports");
    }

    /** The clauses of Export-Package. */
    public Packages getExports() {
        return draft.readOnly("exports");
    }

    @Override
    public List<Plugin> getPlugins() {
        return plugins;
    }

    @Override
    public <T extends Plugin> List<T> getPlugins(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Plugin plugin : plugins) {
            if (type.isInstance(plugin)) {
                found.add(type.cast(plugin));
            }
        }
        return found;
    }

    @Override
    public Plugin getPlugin(String name) {
        for (Plugin plugin : plugins) {
            Class<?> type = plugin.getClass();
            boolean isType = plugin instanceof GeneratePlugin && name.equals(((GeneratePlugin) plugin).getType());
            if (isType || name.equals(type.getName()) || name.equals(type.getSimpleName())) {
                return plugin;
            }
        }
        return null;
    }

    @Override
    public void addPlugin(Plugin plugin) {
        plugins.add(plugin);
    }

    @Override
    public void removePlugin(Plugin plugin) {
        plugins.remove(plugin);
    }

    @Override
    public void error(String format, Object... arguments) {
        messages.add(Severity.ERROR, format, arguments);
    }

    @Override
    public void warning(String format, Object... arguments) {
        messages.add(Severity.WARNING, format, arguments);
    }

    @Override
    public void info(String format, Object... arguments) {
        messages.add(Severity.INFO, format, arguments);
    }

    @Override
    public void progress(float done, String format, Object... arguments) {
        messages.add(null, Math.round(done * PERCENT) + (arguments.length == 0 ? "% " : "%% ") + format, arguments);
    }

    @Override
    public List<String> getErrors() {
        return messages.list("error");
    }

    @Override
    public List<String> getWarnings() {
        return messages.list("warning");
    }

    @Override
    public boolean isOk() {
        return getErrors().isEmpty();
    }

    final void run(boolean isBuild) throws IOException {
        whileIdle();
        close();
        try {
            finished = setup.start(isBuild, new SheafHooks(this));
        } finally {
            if (finished == null) {
                draft.connect(null);
            }
        }
    }

    final Draft draft() {
        return draft;
    }

    final Messages messages() {
        return messages;
    }

    private boolean isIdle() {
        return finished != null || !draft.isConnected();
    }

    private Setup whileIdle() {
        if (!isIdle()) {
            throw new IllegalStateException("A plugin cannot set up or start the build that it runs in");
        }
        return setup;
    }
}
