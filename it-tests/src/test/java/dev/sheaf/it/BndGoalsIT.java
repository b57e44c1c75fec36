package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The goals of bnd-maven-plugin, as far as Maven's model and lifecycle shape them. */
class BndGoalsIT {
    private final Sample packed = new Sample("bnd-goals/packed");

    @Test
    void addsAModulesInstructionsToItsParents() throws IOException {
        assertThat(packed.jar().headers())
                .containsEntry("Bundle-SymbolicName", "org.example.packed")
                .containsEntry("X-Parent", "bnd-goals")
                .containsEntry("X-Both", "module")
                .containsEntry("Bundle-License", "Apache-2.0;link=\"https://www.apache.org/licenses/LICENSE-2.0\"")
                .containsEntry("Bundle-Developers", "team;roles=\"design,code\"");
    }

    @Test
    void followsPathsIntoTheModel() throws IOException {
        assertThat(packed.jar().headers()).containsEntry("X-Model", "code 2 false none none");
    }

    @Test
    void takesThePlaceOfTheExecutionsThatMatch() throws IOException {
        assertThat(new Sample("bnd-goals").log())
                .contains(":jar (plain)")
                .doesNotContain("(default-jar)", "(default-war)", "(replaced)");
    }

    @Test
    void exportsTheReportThatItsInstructionsAskFor() {
        assertThat(packed.file("target/report.json"))
                .content()
                .containsOnlyOnce("\"symbolicName\": \"org.example.packed\"");
    }

    @Test
    void installsTheTestsAsABundle() throws IOException {
        assertThat(new Jar(packed.installed("-tests.jar")).headers())
                .containsEntry("Bundle-SymbolicName", "packed-tests")
                .containsEntry("Test-Cases", "org.example.packed.check.ClockCheck");
    }

    @Test
    void installsAWarWithItsLibraries() throws IOException {
        Jar war = new Jar(new Sample("bnd-goals/web").installed(".war"));
        assertThat(war.clauses("Bundle-ClassPath")).containsExactly("WEB-INF/classes", "WEB-INF/lib/packed-1.2.3.jar");
        assertThat(war.names()).contains("WEB-INF/classes/org/example/web/Page.class", "WEB-INF/lib/packed-1.2.3.jar");
    }
}
