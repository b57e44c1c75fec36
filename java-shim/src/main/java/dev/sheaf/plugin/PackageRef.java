package dev.sheaf.plugin;

/** The name of a package. */
public final class PackageRef {
    private final String name;

    PackageRef(String name) {
        this.name = name.isEmpty() ? "." : name.replace('/', '.');
    }

    /** The name with dots. That of the default package is a dot. */
    public String getFQN() {
        return name;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PackageRef && ((PackageRef) other).name.equals(name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
