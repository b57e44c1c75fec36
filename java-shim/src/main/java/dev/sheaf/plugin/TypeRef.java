package dev.sheaf.plugin;

/** The name of a class. */
public final class TypeRef {
    private final String dotted;

    TypeRef(String dotted) {
        this.dotted = dotted;
    }

    /** The name as {@link Class#getName} gives it. */
    public String getFQN() {
        return dotted;
    }

    /** The name of its package. */
    public String getPackage() {
        return getPackageRef().getFQN();
    }

    /** Its package. */
    public PackageRef getPackageRef() {
        return new PackageRef(dotted.substring(0, Math.max(dotted.lastIndexOf('.'), 0)));
    }

    @Override
    public String toString() {
        return dotted;
    }

    @Override
    public int hashCode() {
        return dotted.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TypeRef && dotted.equals(other.toString());
    }
}
