package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The README's example: the packaging {@code bundle}, from the sources to the local repository. */
class HelloBundleIT {
    static final Path JAR = new Sample("hello-bundle").file("target/hello-bundle-1.0.0.jar");

    @Test
    void exportsTheApiAndImportsWhatItUses() throws IOException {
        Jar jar = new Jar(JAR);
        assertThat(jar.headers())
                .containsEntry("Bundle-SymbolicName", "org.example.hello-bundle")
                .containsEntry("Bundle-Version", "1.0.0")
                .containsEntry("Bundle-Activator", "org.example.hello.impl.Activator")
                .containsEntry("Export-Package", "org.example.hello;version=\"1.0.0\"")
                .containsEntry("Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=11))\"");
        assertThat(jar.clauses("Import-Package"))
                .filteredOn(clause -> !clause.startsWith("java."))
                .containsExactly("org.osgi.framework;version=\"[1.10,2)\"", "org.slf4j;version=\"[1.7,2)\"");
    }

    @Test
    void holdsItsOwnClassesAndItsPom() throws IOException {
        assertThat(new Jar(JAR).names())
                .filteredOn(name -> !name.endsWith("/"))
                .containsExactly(
                        "META-INF/MANIFEST.MF",
                        "META-INF/maven/org.example/hello-bundle/pom.properties",
                        "META-INF/maven/org.example/hello-bundle/pom.xml",
                        "org/example/hello/Greeter.class",
                        "org/example/hello/impl/Activator.class");
    }

    @Test
    void isInstalledAsAJar() {
        assertThat(Path.of(Sample.setting("repository"), "org/example/hello-bundle/1.0.0/hello-bundle-1.0.0.jar"))
                .hasSameBinaryContentAs(JAR);
    }

    /** Its POM has the version written out, so that it also works outside the invoker. */
    @Test
    void usesThisVersionOfSheafAndDrawsNoWarningFromIt() throws IOException {
        assertThat(new Sample("hello-bundle").log())
                .contains(":" + Sample.setting("version") + ":bundle (default-bundle)")
                .doesNotContain("[WARNING] Bundle");
    }
}
