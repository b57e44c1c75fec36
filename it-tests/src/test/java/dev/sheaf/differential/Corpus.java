package dev.sheaf.differential;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The classes and libraries that configurations pick from. They are compiled once for a work folder. */
final class Corpus {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";
    private static final List<Integer> RELEASES =
            Stream.of(8, 11, 17).filter(it -> it <= Runtime.version().feature()).collect(Collectors.toList());
    private static final int MAJOR_VERSION_OFFSET = 7;

    /** What the classes are compiled against. A configuration may have other versions on its class path. */
    private static final List<String> APIS = List.of(
            "org.osgi:osgi.core:8.0.0",
            "org.osgi:osgi.annotation:8.1.0",
            "org.osgi:org.osgi.service.component:1.5.1",
            "org.osgi:org.osgi.service.component.annotations:1.5.1",
            "org.osgi:org.osgi.service.metatype.annotations:1.4.1",
            "biz.aQute.bnd:biz.aQute.bnd.annotation:6.4.0",
            "org.slf4j:slf4j-api:1.7.36",
            "biz.aQute.bnd:biz.aQute.bndlib:6.4.1");

    private final Path folder;
    private final List<String> classPath = new ArrayList<>();
    private final Map<String, byte[]> classes;
    private final String librariesHash;

    Corpus(Path data, Path work, Maven maven) throws IOException, InterruptedException {
        Path sources = data.resolve("corpus");
        folder = work.resolve("corpus");
        Path stamp = folder.resolve("stamp");
        String wanted = Tree.hash(Tree.read(sources)) + APIS + Runtime.version();
        if (!Files.exists(stamp) || !Files.readString(stamp).equals(wanted)) {
            Tree.delete(folder);
            resolveApis(maven);
            buildLibraries(Section.read(sources.resolve("libraries.txt")));
            buildClasses(Section.read(sources.resolve("classes.txt")));
            Files.writeString(stamp, wanted);
        }
        Map<String, byte[]> libraries = Tree.read(folder.resolve("repository"));
        Tree.write(maven.repository(), libraries);
        librariesHash = Tree.hash(libraries);
        classes = Tree.read(folder.resolve("classes"));
    }

    String librariesHash() {
        return librariesHash;
    }

    /**
     * The class files of a name such as {@code com.acme.api.Shop}, with its nested classes. A release that is not
     * compiled gets those of another with its own version number, since no class is ever loaded.
     */
    Map<String, byte[]> classFiles(String name, int release) {
        int compiled = RELEASES.stream().filter(it -> it <= release).reduce(RELEASES.get(0), Math::max);
        String root = compiled + "/";
        String start = root + name.replace('.', '/');
        Map<String, byte[]> files = new TreeMap<>();
        classes.forEach((path, bytes) -> {
            if (path.startsWith(start) && ".$".indexOf(path.charAt(start.length())) >= 0) {
                byte[] copy = bytes.clone();
                copy[MAJOR_VERSION_OFFSET] = (byte) (44 + release);
                files.put(path.substring(root.length()), copy);
            }
        });
        if (files.isEmpty()) {
            throw new IllegalArgumentException("The corpus has no class " + name + " for Java " + release);
        }
        return files;
    }

    private void resolveApis(Maven maven) throws IOException, InterruptedException {
        Path project = folder.resolve("apis");
        Tree.write(project.resolve("pom.xml"), Tree.bytes(Pom.project("differential:apis:1", Pom.dependencies(APIS))));
        String goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
        String log = maven.run(project, List.of(goal, "-Dmdep.outputFile=path.txt"));
        if (!Files.exists(project.resolve("path.txt"))) {
            throw new IOException("Maven could not resolve what the corpus is compiled against:\n" + log);
        }
        classPath.add(Files.readString(project.resolve("path.txt")).strip());
    }

    /** Each section is named {@code ARTIFACT:VERSION/PATH}. A library sees those above it. */
    private void buildLibraries(List<Section> sections) throws IOException {
        Map<String, Map<String, String>> libraries = new LinkedHashMap<>();
        for (Section section : sections) {
            String[] name = section.name().split("/", 2);
            libraries.computeIfAbsent(name[0], it -> new TreeMap<>()).put(name[1], section.text() + "\n");
        }
        for (Map.Entry<String, Map<String, String>> library : libraries.entrySet()) {
            String name = library.getKey().replace(':', '-');
            String place =
                    Pom.LIBRARIES.replace('.', '/') + "/" + library.getKey().replace(':', '/') + "/" + name;
            Map<String, String> files = library.getValue();
            List<String> needed = files.getOrDefault("dependencies", "").lines().collect(Collectors.toList());
            files.remove("dependencies");
            String pom = Pom.project(Pom.LIBRARIES + ":" + library.getKey(), Pom.dependencies(needed));
            Tree.write(
                    folder.resolve("repository"),
                    Map.of(place + ".pom", Tree.bytes(pom), place + ".jar", jar(name, files)));
        }
    }

    private byte[] jar(String name, Map<String, String> files) throws IOException {
        Path content = Files.createDirectories(folder.resolve("libraries/" + name));
        Map<String, Map<String, String>> sourcesByRoot = new TreeMap<>();
        for (Map.Entry<String, String> file : files.entrySet()) {
            String path = file.getKey();
            if (path.endsWith(".java")) {
                String inRoot = path.replaceFirst("^META-INF/versions/\\d+/", "");
                String root = path.substring(0, path.length() - inRoot.length());
                sourcesByRoot.computeIfAbsent(root, it -> new TreeMap<>()).put(inRoot, file.getValue());
            } else {
                Tree.write(content.resolve(path), Tree.bytes(file.getValue()));
            }
        }
        for (Map.Entry<String, Map<String, String>> root : sourcesByRoot.entrySet()) {
            int release =
                    root.getKey().isEmpty() ? 8 : Integer.parseInt(root.getKey().replaceAll("\\D", ""));
            compile(root.getValue(), release, content.resolve(root.getKey()));
        }
        classPath.add(content.toString());
        Map<String, byte[]> entries = new LinkedHashMap<>();
        if (files.containsKey(MANIFEST)) {
            entries.put(MANIFEST, new byte[0]);
        }
        entries.putAll(Tree.read(content));
        return Tree.zip(entries);
    }

    private void buildClasses(List<Section> sections) throws IOException {
        for (int release : RELEASES) {
            Map<String, String> sources = sections.stream()
                    .filter(it -> Integer.parseInt(it.setting("release", "8")) <= release)
                    .collect(Collectors.toMap(Section::name, Section::text));
            compile(sources, release, folder.resolve("classes/" + release));
        }
    }

    /** A module's descriptor is compiled alone and last, so that the classes can use the class path. */
    private void compile(Map<String, String> sources, int release, Path output) throws IOException {
        List<String> ordinary = new ArrayList<>();
        List<String> descriptor = new ArrayList<>();
        for (Map.Entry<String, String> source : new TreeMap<>(sources).entrySet()) {
            Path file = folder.resolve("sources/" + source.getKey());
            Tree.write(file, Tree.bytes(withPackage(source.getKey(), source.getValue())));
            (file.endsWith("module-info.java") ? descriptor : ordinary).add(file.toString());
        }
        Files.createDirectories(output);
        for (List<String> files : List.of(ordinary, descriptor)) {
            List<String> arguments = new ArrayList<>(List.of("--release", "" + release, "-d", output.toString()));
            arguments.addAll(List.of("-g", "-proc:none", "-encoding", "UTF-8", "-nowarn"));
            arguments.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
            arguments.addAll(files);
            ByteArrayOutputStream log = new ByteArrayOutputStream();
            if (!files.isEmpty()
                    && ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new))
                            != 0) {
                throw new IOException("The corpus does not compile:\n" + Tree.text(log.toByteArray()));
            }
        }
    }

    private static String withPackage(String path, String text) {
        if (!path.contains("/")) {
            return text;
        }
        String declaration =
                "package " + path.substring(0, path.lastIndexOf('/')).replace('/', '.') + ";\n";
        return path.endsWith("/package-info.java") ? text + "\n" + declaration : declaration + text;
    }
}
