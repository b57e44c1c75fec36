package org.example.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.AnalyzerPlugin;
import dev.sheaf.plugin.Attrs;
import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.BuilderPlugin;
import dev.sheaf.plugin.EmbeddedResource;
import dev.sheaf.plugin.GeneratePlugin;
import dev.sheaf.plugin.Jar;
import dev.sheaf.plugin.PackageRef;
import dev.sheaf.plugin.Phase;
import dev.sheaf.plugin.Severity;
import dev.sheaf.plugin.VerifierPlugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.example.plugins.CustomAnalyzerPlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When plugins run, and what becomes of their edits. */
class HooksTest {
    private final List<String> calls = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void eachKindRunsAtItsPoint() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.addPlugin(new Step(Phase.POST_BUILD));
            builder.addPlugin((VerifierPlugin) analyzer -> note("verify", analyzer));
            builder.addPlugin((AnalyzerPlugin) analyzer -> note("analyze", analyzer));
            builder.addPlugin(new Step(Phase.BUILD));
            builder.addPlugin(new Notes(true));
            builder.addPlugin(new Notes(false));
            builder.addPlugin(new Step(Phase.PRE_BUILD));
            builder.build();
        }
        assertThat(calls)
                .containsExactly(
                        "PRE_BUILD 0 0 0",
                        "generate 3 0 0",
                        "BUILD 4 0 0",
                        "analyze 4 3 0",
                        "verify 4 3 2",
                        "POST_BUILD 4 3 2",
                        "post",
                        "post",
                        "post");
    }

    @Test
    void orderingComesBeforePriority() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.getPlugins()
                    .addAll(Arrays.asList(
                            new Ranked("d", 1, 9),
                            new Ranked("c", 0, 0),
                            new Ranked("never", 0, 0),
                            new Ranked("b", 0, 5),
                            new Ranked("a", -1, 0)));
            builder.build();
        }
        assertThat(calls).containsExactly("a", "b", "c", "d");
    }

    @Test
    void referencesDecideTheImports() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.addPlugin((AnalyzerPlugin) analyzer -> {
                analyzer.getReferred().remove(analyzer.getPackageRef("org.example.library.spi"));
                analyzer.getReferred().put(analyzer.getPackageRef("org.extra"), new Attrs());
                return false;
            });
            builder.build();
            assertThat(builder.getImports().keySet())
                    .map(PackageRef::getFQN)
                    .containsExactly("org.example.library.tools", "org.extra");
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 2"})
    void classesAreScannedAgainOnRequest(boolean asks, int imports) throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.addPlugin((AnalyzerPlugin) analyzer -> {
                analyzer.getJar().remove("org/example/shop/impl/Till.class");
                return asks;
            });
            builder.build();
            assertThat(builder.getImports()).hasSize(imports);
        }
    }

    @ParameterizedTest
    @CsvSource({"ERROR, 1, 1", "WARNING, 0, 2", "INFO, 0, 0"})
    void aSeverityCapsAVerifiersMessages(Severity severity, int errors, int warnings) throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.addPlugin(new VerifierPlugin() {
                @Override
                public void verify(Analyzer analyzer) {
                    analyzer.error("100% bad");
                    analyzer.warning("%s", "odd");
                }

                @Override
                public Severity getSeverity() {
                    return severity;
                }
            });
            builder.build();
            assertThat(builder.getErrors()).hasSize(errors);
            assertThat(builder.getWarnings()).hasSize(warnings);
        }
    }

    @Test
    void anEntryCannotLeaveTheJar() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            Jar jar = builder.build();
            assertThatThrownBy(() -> jar.putResource("../out.txt", new EmbeddedResource("")))
                    .hasMessageContaining("../out.txt");
        }
    }

    @Test
    void aNestedBuildHasPluginsOfItsOwn() throws IOException {
        Files.write(
                folder.resolve("inner.bnd"),
                Arrays.asList(
                        "Private-Package: org.example.shop.api.*",
                        "-plugin: " + CustomAnalyzerPlugin.class.getName() + ";prefix=org"));
        try (Builder builder =
                Shop.builder(folder, "-make", "(*).jar;type=bnd;recipe=$1.bnd", "-includeresource", "inner.jar")) {
            builder.addPlugin((AnalyzerPlugin) analyzer -> note("outer", analyzer));
            try (java.util.jar.JarInputStream inner = new java.util.jar.JarInputStream(
                    builder.build().getResource("inner.jar").openInputStream())) {
                assertThat(inner.getManifest().getMainAttributes().getValue("Custom-Classes"))
                        .isEqualTo("org.example.shop.api.v1.Shop");
            }
            assertThat(Shop.header(builder, "Custom-Classes")).isNull();
        }
        assertThat(calls).containsExactly("outer 4 3 0");
    }

    /** Records the numbers of entries, classes and imports. */
    private boolean note(String call, Analyzer analyzer) {
        calls.add(String.format(
                "%s %d %d %d",
                call,
                analyzer.getJar().getResources().size(),
                analyzer.getClassspace().size(),
                analyzer.getImports().size()));
        return false;
    }

    private final class Step implements BuilderPlugin {
        private final Phase phase;

        Step(Phase phase) {
            this.phase = phase;
        }

        @Override
        public void processBuild(Builder builder) {
            note(phase.name(), builder);
        }

        @Override
        public void postProcess(Builder builder, Jar jar) {
            calls.add("post");
        }

        @Override
        public Phase getPhase() {
            return phase;
        }
    }

    private final class Notes implements GeneratePlugin {
        private final boolean isWanted;

        Notes(boolean isWanted) {
            this.isWanted = isWanted;
        }

        @Override
        public void generate(Builder builder) throws IOException {
            note("generate", builder);
            builder.getJar().putResource("notes.txt", new EmbeddedResource("made"));
        }

        @Override
        public String getType() {
            return "notes";
        }

        @Override
        public boolean shouldGenerate(Builder builder) {
            return isWanted;
        }
    }

    private final class Ranked implements AnalyzerPlugin {
        private final String name;
        private final int ordering;
        private final int priority;

        Ranked(String name, int ordering, int priority) {
            this.name = name;
            this.ordering = ordering;
            this.priority = priority;
        }

        @Override
        public boolean analyzeJar(Analyzer analyzer) {
            return !calls.add(name);
        }

        @Override
        public boolean applies(Analyzer analyzer) {
            return !"never".equals(name);
        }

        @Override
        public int ordering() {
            return ordering;
        }

        @Override
        public int getPriority() {
            return priority;
        }
    }
}
