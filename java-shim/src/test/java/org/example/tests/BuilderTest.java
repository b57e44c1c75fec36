package org.example.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.Clazz;
import dev.sheaf.plugin.Jar;
import dev.sheaf.plugin.TypeRef;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Building a bundle from plain Java. */
class BuilderTest {
    @TempDir
    Path folder;

    @Test
    void writesABundleThatTheJdkReads() throws IOException {
        File file = folder.resolve("shop.jar").toFile();
        try (Builder builder = Shop.builder(folder, "Export-Package", "org.example.shop.api.*")) {
            builder.build().write(file);
            assertThat(builder.getWarnings()).isEmpty();
            assertThat(builder.getExports().getByFQN("org.example.shop.api.v1").getVersion())
                    .isEqualTo("1.2.3");
        }
        try (JarFile jar = new JarFile(file)) {
            assertThat(jar.getEntry("org/example/shop/impl/Till.class")).isNotNull();
            assertThat(jar.getManifest().getMainAttributes().getValue("Import-Package"))
                    .startsWith("org.example.library.spi;version=\"[2.3,2.4)\","
                            + "org.example.library.tools;version=\"[2.3,3)\"");
        }
    }

    @Test
    void showsTheClasses() throws IOException {
        try (Builder builder = Shop.builder(folder)) {
            builder.build();
            Clazz till = new ArrayList<>(builder.getClassspace().values()).get(2);
            assertThat(till.getFQN()).isEqualTo("org.example.shop.impl.Till");
            assertThat(till.getSuper()).hasToString("java.lang.Object");
            assertThat(till.getInterfaces())
                    .map(TypeRef::getPackage)
                    .containsExactly("org.example.library.spi", "org.example.shop.api.v1");
            assertThat(till.getReferred()).contains(builder.getPackageRef("org/example/library/tools"));
            assertThat(till.getResource().openInputStream())
                    .hasBinaryContent(
                            Files.readAllBytes(Shop.CLASSES.toPath().resolve("org/example/shop/impl/Till.class")));
        }
    }

    @Test
    void readsABndFileAndLetsCodeOverrideIt() throws IOException {
        Path file = Files.write(
                folder.resolve("till.bnd"),
                Arrays.asList("Private-Package: org.example.shop.api.*", "X-A: ${b}", "b: file"));
        try (Builder builder = new Builder()) {
            builder.setProperties(file.toFile());
            builder.addClasspath(Shop.CLASSES);
            builder.setProperty("b", "code");
            builder.build();
            assertThat(Shop.header(builder, "X-A")).isEqualTo("code");
            assertThat(builder.getBsn()).isEqualTo("till");
        }
    }

    @Test
    void anAnalyzerDescribesAJarAsItIs() throws IOException {
        try (Analyzer analyzer = new Analyzer()) {
            analyzer.setJar(Shop.library(folder, "plain.jar", "org.example.library.tools"));
            analyzer.addClasspath(Shop.CLASSES);
            analyzer.setProperty("Export-Package", "org.example.*;version=7");
            analyzer.analyze();
            assertThat(Shop.header(analyzer, "Export-Package")).isEqualTo("org.example.library.tools;version=7");
        }
    }

    @Test
    void refusesToWriteABundleWithErrors() throws IOException {
        File file = folder.resolve("shop.jar").toFile();
        try (Builder builder = Shop.builder(folder, "-includeresource", "absent.txt")) {
            Jar jar = builder.build();
            assertThat(builder.getErrors()).singleElement().asString().contains("absent.txt");
            assertThatThrownBy(() -> jar.write(file)).isInstanceOf(IOException.class);
        }
        assertThat(file).doesNotExist();
    }

    @Test
    void buildsAgainAndHasNothingAfterClose() throws IOException {
        Builder builder = Shop.builder(folder, "X-Round", "1");
        builder.build();
        builder.setProperty("X-Round", "2");
        builder.build();
        assertThat(Shop.header(builder, "X-Round")).isEqualTo("2");
        builder.close();
        assertThatThrownBy(builder::getImports).hasMessageContaining("after close()");
    }
}
