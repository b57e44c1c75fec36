package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The goal {@code check} under Maven. */
class CheckIT {
    private static final String OLD = "-Dsheaf.against=org.apache.commons:commons-lang3:3.12.0";

    private final Sample sample = new Sample("check");

    @TempDir
    Path folder;

    @Test
    void theManualsExampleFindsTheMethod() throws IOException {
        String manual = Files.readString(Path.of("../docs/check.md"));
        assertThat(sample.file("pom.xml")).content().containsIgnoringWhitespaces(Sample.block(manual, "xml"));
        String[] example = Sample.block(manual, "console").split("\n", 2);
        assertThat(sample.file("invoker.properties")).content().contains(example[0].replace("$ mvn ", ""));
        assertThat(sample.log()).containsIgnoringWhitespaces(example[1]);
        assertThat(Path.of("../README.md")).content().contains(example[1]);
    }

    @Test
    void theRemedyOfOldestMakesTheRangeTrue() throws Exception {
        Checkout copy = new Checkout("check", folder);
        String clause = "org.apache.commons.lang3;version=\"[3.13,4)\"";
        assertThat(Command.output(1, copy.command("verify", "-Dsheaf.oldest")))
                .contains("admits commons-lang3 3.12.0", "will do is commons-lang3 3.13.0", "Import " + clause);
        copy.write("pom.xml", Files.readString(copy.file("pom.xml")).replace("[3.12,4)", "[3.13,4)"));
        assertThat(copy.mvn("verify", "-Dsheaf.oldest")).contains("no findings");
    }

    @Test
    void anOldProjectCanAcceptOrOnlyWarn() throws Exception {
        Checkout copy = new Checkout("check", folder);
        assertThat(copy.mvn("verify", OLD, "-Dsheaf.warnOnly")).containsPattern("WARNING.*containsAny");
        String accept = "-Dsheaf.accept=absent-class:org.example.*,absent-member:*.containsAny";
        assertThat(copy.mvn("sheaf:check", OLD, accept, "-Dformat=json", "-DoutputFile=check.json"))
                .doesNotContain("WARNING");
        assertThat(copy.file("check.json")).content().contains("\"code\":\"absent-member\"", "\"accepted\":true");
    }
}
