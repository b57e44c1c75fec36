package dev.sheaf.plugin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Manifest;

/** The tables and the manifest that a plugin has fetched and may edit in place. They go back when its call ends. */
final class Draft {
    private final Map<String, Packages> tables = new LinkedHashMap<>();
    private Manifest manifest;
    private Link link;

    /** Null ends the build. */
    void connect(Link newLink) {
        link = newLink;
        forget();
    }

    boolean isConnected() {
        return link != null;
    }

    Link link() {
        if (link == null) {
            throw new IllegalStateException("There is no bundle before analyze() or build(), nor after close()");
        }
        return link;
    }

    Packages readOnly(String table) {
        return new Packages(Collections.unmodifiableMap(fetch(table)));
    }

    synchronized Packages editable(String table) {
        if (!tables.containsKey(table)) {
            tables.put(table, new Packages(fetch(table)));
        }
        return tables.get(table);
    }

    synchronized Manifest manifest() {
        if (manifest == null) {
            manifest = link().manifest();
        }
        return manifest;
    }

    synchronized void save() {
        for (Map.Entry<String, Packages> table : tables.entrySet()) {
            link().send(Link.rows(table.getValue()), "set-packages", table.getKey());
        }
        if (manifest != null) {
            link().setManifest(manifest);
        }
    }

    synchronized void forget() {
        tables.clear();
        manifest = null;
    }

    private Map<PackageRef, Attrs> fetch(String table) {
        Map<PackageRef, Attrs> packages = new LinkedHashMap<>();
        for (List<String> row : link().ask("packages", table)) {
            packages.put(new PackageRef(row.get(0)), Link.attributes(row, new Attrs()));
        }
        return packages;
    }
}
