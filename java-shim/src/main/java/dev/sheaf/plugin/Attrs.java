package dev.sheaf.plugin;

import java.util.LinkedHashMap;

/** The attributes and directives of a package. The key of a directive ends in a colon. */
public final class Attrs extends LinkedHashMap<String, String> {
    private static final long serialVersionUID = 1L;

    /** Has none. */
    public Attrs() {
        super();
    }

    /** The version or range, or null. */
    public String getVersion() {
        return get("version");
    }
}
