package dev.sheaf.plugin;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A class of the bundle. For its members, or the values of annotations, read {@link #getResource}. */
public final class Clazz {
    private static final int NAME = 4;
    private static final int ACCESS = 5;
    private static final int SUPER = 6;
    private static final int INTERFACES = 7;
    private static final int ANNOTATIONS = 8;
    private static final int REFERRED = 9;

    private final List<String> row;
    private final Resource resource;

    Clazz(List<String> row, Link link) {
        this.row = row;
        this.resource = link.classFile(row.get(NAME), row);
    }

    /** Its name. */
    public TypeRef getClassName() {
        return new TypeRef(getFQN());
    }

    /** Its name as {@link Class#getName} gives it. */
    public String getFQN() {
        return row.get(NAME);
    }

    /** Its access flags, for {@link Modifier}. */
    public int getAccess() {
        return Integer.parseInt(row.get(ACCESS));
    }

    /** Whether it is an interface or an annotation type. */
    public boolean isInterface() {
        return Modifier.isInterface(getAccess());
    }

    /** Its superclass, or null. */
    public TypeRef getSuper() {
        return row.get(SUPER).isEmpty() ? null : new TypeRef(row.get(SUPER));
    }

    /** The interfaces that it names itself. */
    public List<TypeRef> getInterfaces() {
        List<TypeRef> interfaces = new ArrayList<>();
        for (String name : names(INTERFACES)) {
            interfaces.add(new TypeRef(name));
        }
        return interfaces;
    }

    /** The annotations on it and on its members, as descriptors: {@code Lcom/acme/Note;}. */
    public Set<String> annotations() {
        Set<String> descriptors = new LinkedHashSet<>();
        for (String name : names(ANNOTATIONS)) {
            descriptors.add("L" + name.replace('.', '/') + ";");
        }
        return descriptors;
    }

    /** The other packages that it refers to. */
    public Set<PackageRef> getReferred() {
        Set<PackageRef> packages = new LinkedHashSet<>();
        for (String name : names(REFERRED)) {
            packages.add(new PackageRef(name));
        }
        return packages;
    }

    /** Its class file. */
    public Resource getResource() {
        return resource;
    }

    @Override
    public String toString() {
        return getFQN();
    }

    private String[] names(int cell) {
        return row.get(cell).isEmpty() ? new String[0] : row.get(cell).split(";");
    }
}
