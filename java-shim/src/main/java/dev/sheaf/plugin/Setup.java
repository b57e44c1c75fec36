package dev.sheaf.plugin;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a program says of a build before it starts. */
final class Setup {
    private final Map<String, Object> members = new LinkedHashMap<>();
    private final Map<String, String> properties = new LinkedHashMap<>();
    private final List<File> classPath = new ArrayList<>();

    Setup() {
        members.put("properties", properties);
        members.put("classPath", classPath);
        setFile("base", new File(""));
    }

    Map<String, String> properties() {
        return properties;
    }

    List<File> classPath() {
        return classPath;
    }

    File base() {
        return (File) members.get("base");
    }

    void setFile(String member, File file) {
        members.put(member, file.getAbsoluteFile());
    }

    /** Runs the build. The engine is no part of this API, so it is not public. */
    Closeable start(boolean isBuild, SheafHooks hooks) throws IOException {
        try {
            Constructor<?> program =
                    Class.forName("dev.sheaf.Program").getDeclaredConstructor(boolean.class, Map.class, Object.class);
            program.setAccessible(true);
            return (Closeable) program.newInstance(isBuild, members, hooks);
        } catch (InvocationTargetException failure) {
            throw new IOException(failure.getCause().getMessage(), failure.getCause());
        } catch (ReflectiveOperationException failure) {
            throw new IOException("Sheaf's jar is damaged: " + failure, failure);
        }
    }
}
