package dev.sheaf;

import aQute.bnd.build.Container;
import aQute.bnd.build.Project;
import aQute.bnd.build.Workspace;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.generate.BuildContext;
import aQute.bnd.service.generate.Generator;
import aQute.lib.specinterface.SpecInterface;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A program that makes one call of a generator that was compiled against bndlib. The engine starts it in a JVM of its
 * own, so Maven's never loads bndlib.
 */
final class GeneratorHost {
    /** Each is a kind, followed by its values. */
    private final List<List<String>> rows;

    private GeneratorHost(List<List<String>> rows) {
        this.rows = rows;
    }

    /** Takes the file that describes the call. It exits even if the generator has left threads running. */
    public static void main(String[] arguments) throws Exception {
        String request = new String(Files.readAllBytes(Paths.get(arguments[0])), StandardCharsets.UTF_8);
        GeneratorHost host = new GeneratorHost(Json.readRows(request));
        Optional<String> failure = host.call((Generator<?>)
                Class.forName(host.value("class")).getConstructor().newInstance());
        if (failure.isPresent()) {
            Files.write(Paths.get(host.value("failure")), failure.get().getBytes(StandardCharsets.UTF_8));
        }
        System.exit(failure.isPresent() ? 1 : 0);
    }

    /** Returns why it failed. As in bnd, an error that the generator only reports to its context fails nothing. */
    private <O> Optional<String> call(Generator<O> generator) throws Exception {
        File base = new File(value("base"));
        List<String> arguments = values("argument");
        @SuppressWarnings("unchecked")
        Class<O> type = (Class<O>) SpecInterface.getParameterizedInterfaceType(generator.getClass(), Generator.class);
        SpecInterface<O> options = SpecInterface.getOptions(type, new ArrayList<>(arguments), base);
        if (options.isFailure()) {
            return Optional.of(options.failure());
        }
        boolean sharesFile = value("stderr") != null && value("stderr").equals(value("stdout"));
        try (InputStream in = value("stdin") == null ? null : Files.newInputStream(Paths.get(value("stdin")));
                OutputStream out = create("stdout");
                OutputStream err = sharesFile ? out : create("stderr");
                Project project = project(base);
                BuildContext context = new BuildContext(project, pairs("attribute"), arguments, in, out, err)) {
            Optional<String> failure = generator.generate(context, options.instance());
            for (String warning : context.getWarnings()) {
                System.err.println(warning);
            }
            for (String error : context.getErrors()) {
                System.err.println(error);
            }
            return failure;
        }
    }

    private Project project(File base) throws Exception {
        Project project = new Project(Workspace.createStandaloneWorkspace(new Processor(), base.toURI()), base, null) {
            @Override
            public Collection<Container> getBuildpath() {
                return path(this, "-buildpath");
            }

            @Override
            public Collection<Container> getTestpath() {
                return path(this, "-testpath");
            }

            /** bndlib would read the project's bnd file to find the paths. */
            @Override
            public void prepare() {}
        };
        project.getProperties().putAll(pairs("property"));
        return project;
    }

    private Collection<Container> path(Project project, String kind) {
        List<Container> path = new ArrayList<>();
        for (String file : values(kind)) {
            path.add(new Container(project, new File(file)));
        }
        return path;
    }

    private OutputStream create(String stream) throws IOException {
        return value(stream) == null ? null : Files.newOutputStream(Paths.get(value(stream)));
    }

    private String value(String kind) {
        List<String> values = values(kind);
        return values.isEmpty() ? null : values.get(0);
    }

    private List<String> values(String kind) {
        List<String> values = new ArrayList<>();
        for (List<String> row : rows) {
            if (row.get(0).equals(kind)) {
                values.add(row.get(1));
            }
        }
        return values;
    }

    private Map<String, String> pairs(String kind) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (List<String> row : rows) {
            if (row.get(0).equals(kind)) {
                pairs.put(row.get(1), row.get(2));
            }
        }
        return pairs;
    }
}
