package dev.sheaf.plugin;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Manifest;

/** The entries of the bundle as they are at the time of each call. */
public final class Jar {
    private final Draft draft;

    Jar(Draft draft) {
        this.draft = draft;
    }

    /** The entries by name, without the manifest. */
    public Map<String, Resource> getResources() {
        Map<String, Resource> resources = new LinkedHashMap<>();
        for (List<String> row : draft.link().ask("files")) {
            resources.put(row.get(0), draft.link().entry(row));
        }
        return Collections.unmodifiableMap(resources);
    }

    /** One entry, or null. */
    public Resource getResource(String name) {
        List<List<String>> rows = draft.link().ask("file", name);
        return rows.isEmpty() ? null : draft.link().entry(rows.get(0));
    }

    /** Adds or replaces an entry. The resource is read at once. */
    public void putResource(String name, Resource resource) throws IOException {
        draft.link().put(name, Link.bytes(resource.openInputStream()));
    }

    /** Takes an entry out. */
    public void remove(String name) {
        draft.link().ask("remove", name);
    }

    /** The manifest, or null before it is computed. Changes to it go into the jar. */
    public Manifest getManifest() {
        return draft.manifest();
    }

    /** Writes the jar, whole or not at all. It refuses a build that has errors. */
    public void write(File file) throws IOException {
        File working = new File("").getAbsoluteFile();
        // The JVM garbles a name that its locale cannot spell, and the jar would go to a new folder of that name.
        if (!file.isAbsolute() && !working.isDirectory()) {
            throw new IOException("Cannot write " + file + ": Java does not find its working folder " + working
                    + ". Run it under the locale of that folder's name, as with LC_ALL=C.UTF-8.");
        }
        draft.save();
        try {
            draft.link().ask("write", file.getAbsolutePath());
        } catch (IllegalArgumentException refusal) {
            throw new IOException(refusal.getMessage(), refusal);
        }
    }
}
