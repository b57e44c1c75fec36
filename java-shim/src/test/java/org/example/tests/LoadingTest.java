package org.example.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.plugin.AnalysisPlugin;
import dev.sheaf.plugin.AnalyzerPlugin;
import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.Plugin;
import dev.sheaf.plugin.PluginManager;
import dev.sheaf.plugin.VerifierPlugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.example.plugins.ComprehensivePlugin;
import org.example.plugins.LoggingAnalysisPlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding, checking and failing plugins. */
class LoadingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "com.acme.Absent                      | Failed to load plugin com.acme.Absent: there is no such class",
                "com.acme.Absent;command:=-nouses     | Missing plugin for command -nouses",
                "aQute.bnd.make.MakeCopy;path:=no.jar | No such file no.jar from -plugin",
            })
    void saysWhatIsMissing(String clause, String message) throws IOException {
        try (Builder builder = Shop.builder(folder, "-plugin", clause, "-nouses", "true")) {
            builder.build();
            assertThat(builder.getErrors())
                    .singleElement()
                    .asString()
                    .startsWith(message)
                    .contains("missing-plugin");
        }
    }

    @Test
    void aPluginForAnUnusedCommandMayBeMissing() throws IOException {
        try (Builder builder = Shop.builder(folder, "-plugin", "com.acme.Absent;command:=-other")) {
            builder.build();
            assertThat(builder.getErrors()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"Stamp, kit", "Stamp;path:=kit, ''"})
    void loadsFromThePluginPath(String clause, String path) throws IOException {
        String source = "public class Stamp implements dev.sheaf.plugin.AnalyzerPlugin {"
                + " public boolean analyzeJar(dev.sheaf.plugin.Analyzer a) {"
                + " a.setProperty(\"X-Stamp\", \"y\"); return false; } }";
        Path file =
                Files.write(Files.createDirectory(folder.resolve("kit")).resolve("Stamp.java"), Arrays.asList(source));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", "target/classes", file.toString()))
                .isZero();
        try (Builder builder = Shop.builder(folder, "-plugin", clause, "-pluginpath", path)) {
            builder.build();
            assertThat(Shop.header(builder, "X-Stamp")).isEqualTo("y");
        }
    }

    @Test
    void whatAPluginThrowsFailsTheBuildWithItsNameAndCause() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.addPlugin((AnalyzerPlugin) analyzer -> {
                throw new AssertionError("no luck", new IOException("no disk"));
            });
            builder.build();
            assertThat(builder.getErrors())
                    .singleElement()
                    .asString()
                    .contains(
                            "Analyzer Plugin org.example.tests.LoadingTest",
                            "no luck",
                            "caused by java.io.IOException: no disk",
                            "LoadingTest.java:");
        }
    }

    @Test
    void aPluginMustHaveAKindAndItsDependencies() throws IOException {
        Plugin idle = new Plugin() {
            @Override
            public List<String> getDependencies() {
                return Arrays.asList("LoggingAnalysisPlugin", "com.acme.Other");
            }
        };
        assertThat(PluginManager.validatePlugin(new LoggingAnalysisPlugin())).isEmpty();
        try (Builder builder = Shop.builder(folder, "-plugin", LoggingAnalysisPlugin.class.getName())) {
            builder.addPlugin(idle);
            builder.build();
            assertThat(builder.getErrors()).hasSize(2);
            assertThat(builder.getErrors().toString())
                    .contains("implements no interface", "needs the plugin com.acme.Other");
        }
    }

    @Test
    void theRegistryFindsAndRemoves() throws Exception {
        Plugin plugin = PluginManager.loadPlugin(
                ComprehensivePlugin.class.getName(), getClass().getClassLoader());
        try (Builder builder = new Builder()) {
            builder.addPlugin(plugin);
            assertThat(builder.getPlugin("ComprehensivePlugin")).isSameAs(plugin);
            assertThat(builder.getPlugins(VerifierPlugin.class)).hasSize(1);
            assertThat(builder.getPlugins(AnalysisPlugin.class)).isEmpty();
            builder.removePlugin(plugin);
            assertThat(builder.getPlugins()).isEmpty();
        }
        assertThatThrownBy(() -> PluginManager.loadPlugin("java.lang.String", null))
                .hasMessageContaining("does not implement");
    }
}
