package org.example.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.Jar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collections;
import org.example.plugins.BundleNamingVerifier;
import org.example.plugins.ComprehensivePlugin;
import org.example.plugins.CustomAnalyzerPlugin;
import org.example.plugins.LoggingAnalysisPlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example plugins of bnd's documentation, with their imports changed. */
class ExamplesTest {
    @TempDir
    Path folder;

    @Test
    void anAnalyzerSetsAHeader() throws IOException {
        String plugin = CustomAnalyzerPlugin.class.getName() + ";prefix=org.example.shop.impl";
        try (Builder builder = Shop.builder(folder, "-plugin", plugin)) {
            builder.build();
            assertThat(Shop.header(builder, "Custom-Classes"))
                    .isEqualTo("org.example.shop.impl.Audited,org.example.shop.impl.Till");
        }
    }

    @Test
    void aVerifierReportsAnErrorAndAWarning() throws IOException {
        String plugin = BundleNamingVerifier.class.getName() + ";required.prefix=com.acme";
        try (Builder builder = Shop.builder(folder, "-plugin", plugin, "Bundle-Version", "1.2")) {
            builder.build();
            assertThat(builder.getErrors())
                    .singleElement()
                    .asString()
                    .startsWith("Bundle symbolic name must start with: com.acme")
                    .contains("BundleNamingVerifier");
            assertThat(builder.getWarnings())
                    .singleElement()
                    .asString()
                    .startsWith("Bundle version format may not be semantic: 1.2");
        }
    }

    @Test
    void onePluginHasThreeRoles() throws IOException {
        try (Builder builder = Shop.builder(
                folder, "-exportcontents", "org.example.shop.impl", "-fixupmessages", "private references")) {
            ComprehensivePlugin plugin = new ComprehensivePlugin();
            plugin.setProperties(Collections.singletonMap("custom.header", "Mine"));
            plugin.setProperties(Collections.singletonMap("required.header", "Bundle-Category"));
            builder.addPlugin(plugin);
            Jar jar = builder.build();
            assertThat(Shop.header(builder, "X-Custom-Header")).isEqualTo("Mine");
            assertThat(builder.getExports().getByFQN("org.example.shop.impl")).containsEntry("audited", "true");
            assertThat(Shop.text(jar.getResource("META-INF/custom-config.properties")))
                    .startsWith("custom.header=Mine\n");
            assertThat(Shop.text(jar.getResource("README.txt"))).endsWith("ComprehensivePlugin");
            assertThat(builder.getErrors())
                    .singleElement()
                    .asString()
                    .startsWith("Required header missing: Bundle-Category");
            assertThat(builder.getWarnings())
                    .singleElement()
                    .asString()
                    .startsWith("API package not exported: org.example.shop.api.v1");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spi   | version=2.3                | *                | [2.3,2.4) (provider type detected)",
                "tools | version=2.3                | *                | [2.3,3) (consumer type (default))",
                "tools | version=2.3                | *;provide:=true  | [2.3,2.4) (explicit provide directive: true)",
                "spi   | version=2.3                | *;provide:=false | [2.3,3) (explicit provide directive: false)",
                "tools | version=2.3;provide:=true  | *                | [2.3,2.4) (export provide directive: true)",
            })
    void aListenerHearsTheReason(String name, String export, String imports, String heard) throws IOException {
        PrintStream out = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (Builder builder = new Builder()) {
            builder.addClasspath(Shop.library(folder, "library.jar", Shop.LIBRARY + ";" + export));
            builder.addClasspath(Shop.CLASSES);
            builder.setProperty("Private-Package", "org.example.shop.*");
            builder.setProperty("Import-Package", imports);
            builder.getPlugins().add(new LoggingAnalysisPlugin());
            System.setOut(new PrintStream(printed, true));
            builder.build();
        } finally {
            System.setOut(out);
        }
        assertThat(printed.toString()).contains("Import: org.example.library." + name + " -> " + heard);
    }
}
