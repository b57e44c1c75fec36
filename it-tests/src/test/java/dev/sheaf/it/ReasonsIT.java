package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In every bundle that a sample built, each import, export and requirement has a reason, and javap bears it out. */
class ReasonsIT {
    private static final String ANSWER = "target/explanation.json";
    private static final Map<String, List<String>> HEADERS = Map.of(
            "imported", List.of("Import-Package", "DynamicImport-Package"),
            "exported", List.of("Export-Package"),
            "required", List.of("Require-Capability", "Require-Bundle", "Fragment-Host"));

    @TempDir
    private Path scratch;

    /** The samples whose build succeeds and leaves a bundle. */
    static List<String> samples() throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> folders = Files.list(Path.of(Sample.setting("samples")))) {
            for (Path folder : folders.sorted().collect(Collectors.toList())) {
                Sample sample = new Sample(folder.getFileName().toString());
                if (Files.isDirectory(folder)
                        && !bundles(folder).isEmpty()
                        && !sample.log().contains("BUILD FAILURE")) {
                    names.add(folder.getFileName().toString());
                }
            }
        }
        // explain answers for the bundle before it was shaded.
        names.remove("shaded-bundle");
        return names;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyClauseHasAReasonThatTheClassesBearOut(String name) throws Exception {
        Sample sample = new Sample(name);
        // The phase compiles nothing here. It lets Maven resolve one module for another, and a war needs their jars.
        boolean hasWar = "bnd-goals".equals(name);
        String skips = "-Psheaf -Dmaven.main.skip -Dmaven.resources.skip -Dbnd.generate.skip ";
        String goals = skips + (hasWar ? "package" : "compile") + " sheaf:explain";
        ExplainIT.maven(sample, (goals + " -Dformat=json -DoutputFile=" + ANSWER).split(" "));

        for (Path file : bundles(sample.file(""))) {
            Jar jar = new Jar(file);
            Map<String, List<String>> written = new TreeMap<>();
            for (Map.Entry<String, List<String>> kind : HEADERS.entrySet()) {
                for (String header : kind.getValue()) {
                    jar.clauses(header).forEach(clause -> add(written, kind.getKey(), clause));
                }
            }
            List<JsonObject> answers = answers(file);
            List<Map<String, List<String>>> explained =
                    answers.stream().map(ReasonsIT::explained).collect(Collectors.toList());
            assertThat(explained).as("the clauses of %s", file).contains(written);

            Disassembly classes = new Disassembly(file, Files.createTempDirectory(scratch, "classes"));
            check(answers.get(explained.indexOf(written)), classes);
        }
    }

    /** The clauses that have a reason, by its kind. */
    private static Map<String, List<String>> explained(JsonObject answer) {
        Map<String, List<String>> clauses = new TreeMap<>();
        for (JsonObject each : list(answer, "packages")) {
            for (String kind : List.of("imported", "exported")) {
                if (list(each, "reasons").stream().anyMatch(it -> kind.equals(text(it, "kind")))) {
                    list(each, kind.replace("ed", "s")).forEach(it -> add(clauses, kind, text(it, "clause")));
                }
            }
        }
        list(answer, "requirements").forEach(it -> add(clauses, "required", text(it, "clause")));
        return clauses;
    }

    private static void check(JsonObject answer, Disassembly classes) {
        List<JsonObject> reasons = new ArrayList<>();
        for (JsonObject each : list(answer, "packages")) {
            checkReferences(each);
            reasons.addAll(list(each, "references"));
            reasons.addAll(list(each, "reasons"));
        }
        list(answer, "requirements").forEach(it -> reasons.add(it.getAsJsonObject("reason")));
        for (JsonObject reason : reasons) {
            assertThat(text(reason, "text")).isNotBlank().doesNotStartWith("a plugin changed");
            if (reason.has("class")) {
                assertThat(isBorneOut(reason, classes))
                        .as("javap shows %s", reason)
                        .isTrue();
            }
        }
    }

    /** Each leads into the package, and an import without any says who asks for it. */
    private static void checkReferences(JsonObject each) {
        String name = text(each, "name");
        List<JsonObject> references = list(each, "references");
        for (JsonObject reference : references) {
            if (reference.has("target") && !"declared".equals(text(reference, "kind"))) {
                assertThat(text(reference, "target")).matches("\\Q" + name + "\\E\\.[^.]+");
            }
        }
        if (!list(each, "imports").isEmpty() && references.isEmpty()) {
            assertThat(list(each, "reasons"))
                    .as("where the import of %s is asked for", name)
                    .anyMatch(it -> "imported".equals(text(it, "kind")) && (it.has("file") || it.has("class")));
        }
    }

    private static boolean isBorneOut(JsonObject reason, Disassembly classes) {
        String name = text(reason, "class");
        String code = reason.has("member") ? classes.member(name, text(reason, "member")) : classes.whole(name);
        if (!reason.has("target")) {
            return code.contains(
                    text(reason, "text").replaceAll(".* class file version (\\d+).*", "major version: $1"));
        }
        // What a proxy needs stands in the interface, and not in the class that makes the proxy.
        boolean isProxy = "proxy".equals(text(reason, "kind"));
        return code.contains(isProxy ? "java.lang.reflect.Proxy.newProxyInstance" : text(reason, "target"));
    }

    private static List<Path> bundles(Path folder) throws IOException {
        List<Path> bundles = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted().collect(Collectors.toList())) {
                String path = "/" + folder.relativize(file).toString().replace('\\', '/');
                if (path.matches(".*/target/(sheaf-maven-plugin/)?[^/]+\\.[jw]ar")
                        && new Jar(file).headers().getOrDefault("Tool", "").startsWith("Sheaf")) {
                    bundles.add(file);
                }
            }
        }
        return bundles;
    }

    /** One for each bundle of the module that built a jar. */
    private static List<JsonObject> answers(Path jar) throws IOException {
        Path module = jar;
        while (!Files.exists(module.resolve("pom.xml"))) {
            module = module.getParent();
        }
        return Files.readAllLines(module.resolve(ANSWER)).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .collect(Collectors.toList());
    }

    /** The order of clauses, and of a clause's parameters, means nothing. */
    private static void add(Map<String, List<String>> clauses, String kind, String clause) {
        List<String> list = clauses.computeIfAbsent(kind, key -> new ArrayList<>());
        list.add(Stream.of(clause.split(";")).sorted().collect(Collectors.joining(";")));
        list.sort(null);
    }

    private static List<JsonObject> list(JsonObject object, String name) {
        return object.getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toList());
    }

    private static String text(JsonObject object, String name) {
        return object.get(name).getAsString();
    }
}
