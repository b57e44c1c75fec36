package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
        String ide = ide();
        Checkout checkout = new Checkout("generate", folder);
        String[] build = {ide, "--offline", "--projects=templates", "generate-sources", "sheaf:manifest"};

        assertThat(checkout.mvn(build)).contains("refreshed javagen", "refreshed MANIFEST.MF");
        checkout.mvn(build);
        assertThat(checkout.mvn(build)).contains("Writing manifest").doesNotContain("refreshed");
    }

    /** m2e gives each goal a start time of its own, as separate runs of Maven do. */
    @Test
    void theExecutionsOfOneBuildDoNotUndoEachOther() throws Exception {
        Checkout checkout = new Checkout("hello-bundle", folder);
        String execution = "<execution><id>%1$s</id><goals><goal>manifest</goal></goals><configuration>"
                + "<manifestLocation>target/%1$s</manifestLocation><rebuildBundle>true</rebuildBundle>"
                + "<exportScr>true</exportScr><instructions>"
                + "<_includeresource>OSGI-INF/%1$s.xml;literal=text</_includeresource>"
                + "</instructions></configuration></execution>";
        String executions = "<executions>" + String.format(execution, "one") + String.format(execution, "two");
        String pom = Files.readString(checkout.file("pom.xml"));
        checkout.write("pom.xml", pom.replace("</extensions>", "</extensions>" + executions + "</executions>"));
        checkout.mvn("process-classes");

        for (String id : List.of("one", "two")) {
            assertThat(checkout.mvn(ide(), "sheaf:manifest@" + id))
                    .doesNotContain("refreshed one.xml", "refreshed two.xml");
            assertThat(checkout.file("target/classes/OSGI-INF").toFile().list())
                    .containsExactlyInAnyOrder("one.xml", "two.xml");
        }
        checkout.write("pom.xml", pom);
        checkout.mvn("package");
        assertThat(checkout.file("target/classes/OSGI-INF")).doesNotExist();
    }

    @Test
    void theLifecycleMetadataHasEveryGoal() throws IOException {
        Jar plugin = new Jar(Sample.ofSheaf("sheaf-maven-plugin", "jar"));
        assertThat(goals(plugin, "META-INF/m2e/lifecycle-mapping-metadata.xml"))
                .containsAll(goals(plugin, "META-INF/maven/plugin.xml"))
                .contains("manifest");
    }

    /** The option that makes Maven play an IDE. */
    private static String ide() throws IOException {
        Path api = Path.of(
                Sample.setting("repository"), "org/sonatype/plexus/plexus-build-api/0.0.7/plexus-build-api-0.0.7.jar");
        return "-Dmaven.ext.class.path=" + new Sample("ide").built(".jar") + File.pathSeparator + api;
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
