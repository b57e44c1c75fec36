package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Successive releases of published libraries, baselined by the replaced plugins and by Sheaf. */
class BaselineIT {
    private final Sample sample = new Sample("baseline");

    @ParameterizedTest
    @ValueSource(strings = {"commons-lang3", "jackson-databind", "org.apache.sling.api"})
    void reportsWhatTheReplacedPluginsReport(String library) throws Exception {
        Path folder = sample.file("target").resolve(library);
        assertThat(folder.resolve("sheaf.txt")).hasSameTextualContentAs(folder.resolve("replaced.txt"));
        assertThat(plain(folder.resolve("sheaf.xml")))
                .contains("delta=\"added\"")
                .isEqualTo(plain(folder.resolve("replaced.xml")));
        DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("sheaf.xml").toFile());
    }

    @Test
    void writesThePage() {
        assertThat(sample.file("target/org.apache.sling.api/site/baseline-report.html"))
                .content()
                .contains("<td>org.apache.sling.api.resource</td><td>");
    }

    /** The two builds have a maven-site-plugin of either side of Doxia 2. */
    @ParameterizedTest
    @ValueSource(strings = {"commons-lang3", "jackson-databind"})
    void isAReportOfTheSite(String library) {
        Path site = sample.file("target").resolve(library).resolve("site");
        assertThat(site.resolve("project-reports.html")).content().contains("href=\"baseline-report.html\"");
        assertThat(site.resolve("baseline-report.html")).content().contains("<td>minor</td>");
    }

    /** Without the time and the layout. */
    private static String plain(Path xml) throws IOException {
        return Files.readString(xml)
                .replaceFirst(" generatedOn=\"[^\"]*\"", "")
                .replaceAll(">\\s*<", ">\n<")
                .replace("<attributes>\n</attributes>", "<attributes/>")
                .trim();
    }
}
