package org.example.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.Jar;
import java.io.IOException;
import java.nio.file.Path;
import org.example.plugins.ForBndlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that were compiled against bndlib, on the oldest bndlib that Sheaf uses. */
class BndlibTest {
    private static final String PLUGIN = ForBndlib.class.getName();

    @TempDir
    Path folder;

    @Test
    void seesTheBuildAndAddsToIt() throws IOException {
        try (Builder builder =
                Shop.builder(folder, "-plugin", PLUGIN + ";refer=org.extra", "note", "${Bundle-Version}")) {
            Jar jar = builder.build();
            assertThat(builder.getErrors()).isEmpty();
            assertThat(Shop.header(builder, "X-Classes")).isEqualTo("3");
            assertThat(Shop.header(builder, "X-Library")).isEqualTo("org.example.library.tools.Coins");
            assertThat(Shop.header(builder, "Import-Package")).endsWith(",org.extra");
            assertThat(Shop.text(jar.getResource("note.txt"))).isEqualTo("1.2.3");
            assertThat(builder.getWarnings())
                    .map(text -> text.split("\n")[0])
                    .containsExactly("analysed org.example.shop", "verified 3 imports");
        }
    }

    @Test
    void failsWithItsNameAndTheCause() throws IOException {
        try (Builder builder = Shop.builder(folder, "-plugin", PLUGIN + ";fail=tired")) {
            builder.build();
            assertThat(builder.getErrors())
                    .singleElement()
                    .asString()
                    .startsWith("Analyzer Plugin " + PLUGIN + " failed java.lang.IllegalStateException: tired");
        }
    }
}
