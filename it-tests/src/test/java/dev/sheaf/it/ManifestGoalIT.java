package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The goal {@code manifest}, whose file another plugin packs. */
class ManifestGoalIT {
    @Test
    void feedsTheJarPlugin() throws IOException {
        Jar jar = new Sample("parallel-reactor/manifest-for-jar-plugin").jar();
        assertThat(jar.headers())
                .containsEntry("Bundle-SymbolicName", "org.example.manifest-for-jar-plugin")
                .containsEntry("Export-Package", "org.example.plain;uses:=\"org.example.api\";version=\"1.2.3\"");
        assertThat(jar.clauses("Import-Package")).contains("org.example.api;version=\"[1.2,2)\"");
    }

    @Test
    void feedsTheWarPlugin() throws IOException {
        Jar war = new Jar(new Sample("parallel-reactor/manifest-for-war-plugin").built(".war"));
        String library = "WEB-INF/lib/commons-lang3-3.22.0.jar";
        assertThat(war.headers()).containsEntry("Web-ContextPath", "/clock");
        assertThat(war.clauses("Bundle-ClassPath")).containsExactly(".", "WEB-INF/classes", library);
        assertThat(war.names()).contains("WEB-INF/classes/org/example/web/StoppedClock.class", library);
        assertThat(war.clauses("Import-Package")).contains("org.example.api;version=\"[1.2,2)\"");
    }

    @Test
    void writesOnlyToTheManifestLocation() {
        Sample sample = new Sample("parallel-reactor/manifest-for-war-plugin");
        assertThat(sample.file("target/osgi/MANIFEST.MF")).isNotEmptyFile();
        assertThat(sample.file("target/classes/META-INF/MANIFEST.MF")).doesNotExist();
    }
}
