package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What m2e needs: to know which goals to run, and to hear of the files that they changed. */
class IdeIT {
    @TempDir
    Path folder;

    @Test
    void aGoalRefreshesWhatItChangedAndThenNothing() throws Exception {
        Path api = Path.of(
                Sample.setting("repository"), "org/sonatype/plexus/plexus-build-api/0.0.7/plexus-build-api-0.0.7.jar");
        String ide = "-Dmaven.ext.class.path=" + new Sample("ide").built(".jar") + File.pathSeparator + api;
        Checkout checkout = new Checkout("generate", folder);
        String[] build = {ide, "--offline", "--projects=templates", "generate-sources", "sheaf:manifest"};

        assertThat(checkout.mvn(build)).contains("refreshed javagen", "refreshed MANIFEST.MF");
        checkout.mvn(build);
        assertThat(checkout.mvn(build)).contains("Writing manifest").doesNotContain("refreshed");
    }

    @Test
    void theLifecycleMetadataHasEveryGoal() throws IOException {
        String version = Sample.setting("version");
        Jar plugin = new Jar(Path.of(
                Sample.setting("repository"),
                "dev/sheaf/sheaf-maven-plugin",
                version,
                "sheaf-maven-plugin-" + version + ".jar"));
        assertThat(goals(plugin, "META-INF/m2e/lifecycle-mapping-metadata.xml"))
                .containsAll(goals(plugin, "META-INF/maven/plugin.xml"))
                .contains("manifest");
    }

    private static List<String> goals(Jar jar, String entry) {
        String xml = new String(jar.bytes(entry), StandardCharsets.UTF_8);
        return Pattern.compile("<goal>(.*?)</goal>")
                .matcher(xml)
                .results()
                .map(goal -> goal.group(1))
                .collect(Collectors.toList());
    }
}
