package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Sheaf's bundle of a published project is the one that maven-bundle-plugin builds from the same POM. */
@ParameterizedClass
@ValueSource(strings = {"slf4j-api", "snakeyaml", "commons-lang3", "hikaricp", "jackson-core"})
class SideBySideIT {
    private static final Set<String> FREE_HEADERS = Set.of("Tool", "Created-By", "Bnd-LastModified");

    private final Path felixFile;
    private final Path sheafFile;
    private final Jar felix;
    private final Jar sheaf;

    SideBySideIT(String project) throws IOException {
        Path target = new Sample("side-by-side/" + project).file("target");
        felixFile = target.resolve("maven-bundle-plugin/" + project + "-1.2.3.jar");
        sheafFile = target.resolve("sheaf-maven-plugin/" + project + "-1.2.3.jar");
        felix = new Jar(felixFile);
        sheaf = new Jar(sheafFile);
    }

    @BeforeEach
    void eachPluginHasBundledThePublishedClasses() throws IOException {
        assertThat(felix.headers().get("Tool")).startsWith("Bnd-");
        assertThat(sheaf.headers().get("Tool")).startsWith("Sheaf-");
        assertThat(felix.names()).filteredOn(name -> name.endsWith(".class")).hasSizeGreaterThan(50);
    }

    @Test
    void hasTheSameHeaders() throws IOException {
        assertThat(boundHeaders(sheaf)).containsExactlyInAnyOrderEntriesOf(boundHeaders(felix));
    }

    @Test
    void hasTheSameEntriesInTheSameOrder() {
        assertThat(sheaf.names()).containsExactlyElementsOf(felix.names());
    }

    @Test
    void hasTheSameBytesInEachEntry() {
        for (String name : felix.names()) {
            if (name.endsWith("/pom.properties")) {
                // Felix writes these lines in the order of a hash table.
                assertThat(lines(sheaf, name)).containsExactlyInAnyOrder(lines(felix, name));
            } else if (!name.equals(JarFile.MANIFEST_NAME)) {
                assertThat(sheaf.bytes(name)).as(name).isEqualTo(felix.bytes(name));
            }
        }
    }

    @Test
    void isAtMostFivePercentLarger() throws IOException {
        assertThat(Files.size(sheafFile)).isLessThanOrEqualTo(Files.size(felixFile) * 105 / 100);
    }

    private static Map<String, String> boundHeaders(Jar jar) throws IOException {
        Map<String, String> headers = jar.headers();
        headers.keySet().removeAll(FREE_HEADERS);
        return headers;
    }

    private static String[] lines(Jar jar, String name) {
        return new String(jar.bytes(name), StandardCharsets.ISO_8859_1).split("\\R");
    }
}
