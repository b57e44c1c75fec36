package dev.sheaf.differential;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles random types in memory. */
final class Javac {
    private static final List<String> OPTIONS =
            List.of("-proc:none", "-nowarn", "-classpath", "", "--limit-modules", "java.base");

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final JavaFileManager jdk = compiler.getStandardFileManager(null, null, null);

    /** From the sources to the classes, both by their dotted names. A type that does not compile is left out. */
    Map<String, byte[]> classes(Map<String, String> sources) {
        Map<JavaFileObject, String> names = new TreeMap<>((a, b) -> a.toUri().compareTo(b.toUri()));
        sources.forEach((name, text) -> names.put(source(name, text), name));
        Map<String, ByteArrayOutputStream> written = new HashMap<>();
        while (!names.isEmpty()) {
            DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
            if (compiler.getTask(null, into(written), messages, OPTIONS, null, names.keySet())
                    .call()) {
                break;
            }
            written.clear();
            messages.getDiagnostics().stream()
                    .filter(it -> it.getKind() == Diagnostic.Kind.ERROR)
                    .forEach(it -> names.remove(it.getSource()));
        }
        Map<String, byte[]> classes = new TreeMap<>();
        written.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
        return classes;
    }

    private static JavaFileObject source(String name, String text) {
        String declaration = name.contains(".") ? "package " + name.substring(0, name.lastIndexOf('.')) + ";\n" : "";
        return new SimpleJavaFileObject(uri(name, ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoresErrors) {
                return name.endsWith(".package-info") ? text + "\n" + declaration : declaration + text;
            }
        };
    }

    private JavaFileManager into(Map<String, ByteArrayOutputStream> written) {
        return new ForwardingJavaFileManager<>(jdk) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(uri(name, ".class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return written.computeIfAbsent(name, it -> new ByteArrayOutputStream());
                    }
                };
            }
        };
    }

    private static URI uri(String name, String extension) {
        return URI.create("memory:///" + name.replace('.', '/') + extension);
    }
}
