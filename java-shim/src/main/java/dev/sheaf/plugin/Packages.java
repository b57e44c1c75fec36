package dev.sheaf.plugin;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;

/** Packages with their attributes. */
public final class Packages extends AbstractMap<PackageRef, Attrs> {
    private final Map<PackageRef, Attrs> table;

    Packages(Map<PackageRef, Attrs> table) {
        this.table = table;
    }

    /** The attributes of the package with that dotted name, or null. */
    public Attrs getByFQN(String name) {
        return get(new PackageRef(name));
    }

    @Override
    public Attrs put(PackageRef name, Attrs attributes) {
        return table.put(name, attributes == null ? new Attrs() : attributes);
    }

    @Override
    public Set<Entry<PackageRef, Attrs>> entrySet() {
        return table.entrySet();
    }
}
