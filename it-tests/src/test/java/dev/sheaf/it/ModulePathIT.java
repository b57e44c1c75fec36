package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The JVM accepts the descriptor that {@code -jpms-module-info} asks for. */
class ModulePathIT {
    private static final String MODULE = "org.example.program";

    private final Path jar = new Sample("annotated-bundles/module-descriptor").built(".jar");

    @Test
    void theModuleRunsWithItsMainClassItsLibraryAndItsService() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String modulePath = jar + File.pathSeparator + Sample.library();

        assertThat(Command.output(0, java, "--module-path", modulePath, "--module", MODULE)
                        .lines())
                .endsWith(MODULE + "@1.2.3", "Modules");
    }

    @Test
    void theModuleIsExplicitAndExportsOnlyItsApi() {
        ModuleDescriptor descriptor =
                ModuleFinder.of(jar).find(MODULE).orElseThrow().descriptor();

        assertThat(descriptor.isAutomatic()).isFalse();
        assertThat(descriptor.exports())
                .extracting(ModuleDescriptor.Exports::source)
                .containsExactly(MODULE);
    }
}
