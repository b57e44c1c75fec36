package dev.sheaf.plugin;

import aQute.bnd.osgi.AbstractResource;
import aQute.bnd.osgi.Clazz;
import aQute.bnd.osgi.Descriptors.PackageRef;
import aQute.bnd.osgi.FileResource;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Packages;
import aQute.bnd.osgi.Resource;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Copies the state of the build into bndlib's objects before a plugin's call, and takes back what the call changed. */
final class BndlibMirror {
    /** Sheaf has acted on these, and bndlib would act on them again. */
    private static final String HIDDEN = "-(plugin|pluginpath|fixupmessages|classpath)(\\..*)?";

    private static final int CLASS_NAME = 4;

    private final BndlibAnalyzer analyzer;
    private final Properties properties = new Properties();
    private final Map<String, Resource> files = new HashMap<>();
    private final Map<String, List<List<String>>> tables = new HashMap<>();
    private boolean hasManifest;
    private String revision;
    private String scans;

    BndlibMirror(BndlibAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    void fetch(String newRevision) throws Exception {
        if (newRevision.equals(revision)) {
            return;
        }
        revision = newRevision;
        fetchProperties();
        fetchFiles();
        fetchClasses();
        tables.put("contained", Link.rows(analyzer.fill(analyzer.getContained(), "contained")));
        tables.put("referred", Link.rows(analyzer.fill(analyzer.getReferred(), "referred")));
        fetchUses(analyzer.getUses(), "all");
        fetchUses(analyzer.getAPIUses(), "api");
        // bndlib has no setter for these, and its own methods read the fields.
        for (String table : new String[] {"imports", "exports"}) {
            Field field = aQute.bnd.osgi.Analyzer.class.getDeclaredField(table);
            field.setAccessible(true);
            field.set(analyzer, analyzer.fill(new Packages(), table));
        }
    }

    void save() throws Exception {
        saveProperties();
        saveFiles();
        saveTable("contained", analyzer.getContained());
        saveTable("referred", analyzer.getReferred());
        if (hasManifest) {
            analyzer.link().setManifest(analyzer.getJar().getManifest());
        }
    }

    private void fetchProperties() {
        properties.clear();
        for (List<String> row : analyzer.link().ask("properties")) {
            if (!row.get(0).startsWith("-") || !row.get(0).matches(HIDDEN)) {
                properties.put(row.get(0), row.get(1));
            }
        }
        analyzer.getProperties().clear();
        analyzer.getProperties().putAll(properties);
    }

    private void saveProperties() {
        Properties now = analyzer.getProperties();
        for (String key : now.stringPropertyNames()) {
            if (!now.getProperty(key).equals(properties.put(key, now.getProperty(key)))) {
                analyzer.link().ask("set", key, now.getProperty(key));
            }
        }
        for (String key : properties.stringPropertyNames()) {
            if (now.getProperty(key) == null) {
                properties.remove(key);
                analyzer.link().ask("unset", key);
            }
        }
    }

    private void fetchFiles() throws IOException {
        Jar jar = analyzer.getJar();
        for (String name : new ArrayList<>(jar.getResources().keySet())) {
            jar.remove(name);
        }
        files.clear();
        for (List<String> row : analyzer.link().ask("files")) {
            files.put(row.get(0), resource(row, analyzer.link().entry(row)));
            jar.putResource(row.get(0), files.get(row.get(0)));
        }
        java.util.jar.Manifest manifest = analyzer.link().manifest();
        hasManifest = manifest != null;
        if (hasManifest) {
            jar.setManifest(manifest);
        }
    }

    /** All is read before anything is sent, because a new entry may be read from one that goes. */
    private void saveFiles() throws Exception {
        Map<String, Resource> now = analyzer.getJar().getResources();
        Map<String, byte[]> changed = new TreeMap<>();
        for (Map.Entry<String, Resource> entry : now.entrySet()) {
            if (files.put(entry.getKey(), entry.getValue()) != entry.getValue()) {
                changed.put(entry.getKey(), Link.bytes(entry.getValue().openInputStream()));
            }
        }
        for (Map.Entry<String, byte[]> entry : changed.entrySet()) {
            analyzer.link().put(entry.getKey(), entry.getValue());
        }
        for (String name : new ArrayList<>(files.keySet())) {
            if (!now.containsKey(name)) {
                files.remove(name);
                analyzer.link().ask("remove", name);
            }
        }
    }

    private void fetchClasses() throws Exception {
        String newScans = analyzer.link().value("scans");
        if (newScans.equals(scans)) {
            return;
        }
        scans = newScans;
        analyzer.getClassspace().clear();
        for (List<String> row : analyzer.link().ask("classes")) {
            Resource content = resource(row, analyzer.link().classFile(row.get(CLASS_NAME), row));
            Clazz parsed = new Clazz(analyzer, row.get(0), content);
            parsed.parseClassFile();
            analyzer.getClassspace().put(parsed.getClassName(), parsed);
            analyzer.getEEs().add(parsed.getFormat());
        }
    }

    private void fetchUses(Map<PackageRef, List<PackageRef>> uses, String kind) {
        uses.clear();
        for (List<String> row : analyzer.link().ask("uses", kind)) {
            List<PackageRef> used = new ArrayList<>();
            for (String name : row) {
                used.add(analyzer.getPackageRef(name));
            }
            uses.put(used.remove(0), used);
        }
    }

    private void saveTable(String table, Packages packages) {
        List<List<String>> rows = Link.rows(packages);
        if (!rows.equals(tables.put(table, rows))) {
            analyzer.link().send(rows, "set-packages", table);
        }
    }

    private static Resource resource(List<String> row, final dev.sheaf.plugin.Resource source) throws IOException {
        if (!row.get(Link.PATH).isEmpty()) {
            return new FileResource(new File(row.get(Link.PATH)));
        }
        return new AbstractResource(Long.parseLong(row.get(2))) {
            @Override
            protected byte[] getBytes() throws IOException {
                return Link.bytes(source.openInputStream());
            }
        };
    }
}
