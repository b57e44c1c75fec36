package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The goal {@code help}, which prints a goal at the margin, a parameter 4 columns in, and its manual 6 columns in. */
class HelpIT {
    private static final Pattern GOAL = Pattern.compile("(?m)^sheaf:([\\w-]+)\n {2}\\w");

    /** A name and a default value, which may be wrapped; then the next line. */
    private static final Pattern PARAMETER = Pattern.compile("(?m)^ {4}(\\w+)(?:\\s+\\(Default:[^)]*\\))?\n(.*)");

    @Test
    void describesEveryGoal() throws IOException {
        assertThat(find(GOAL))
                .extracting(goal -> goal.group(1))
                .containsExactly(
                        "baseline",
                        "baseline-report",
                        "bnd-export",
                        "bnd-index",
                        "bnd-process",
                        "bnd-process-tests",
                        "bundle",
                        "bundleall",
                        "check",
                        "clean",
                        "cleanVersions",
                        "compare",
                        "deploy",
                        "deploy-file",
                        "explain",
                        "export",
                        "generate",
                        "generate-test",
                        "help",
                        "index",
                        "install",
                        "install-file",
                        "instructions",
                        "jar",
                        "local-index",
                        "manifest",
                        "readme",
                        "rebundle",
                        "remote-clean",
                        "resolve",
                        "run",
                        "test-jar",
                        "testing",
                        "verify",
                        "wrap");
    }

    @Test
    void describesEveryParameter() throws IOException {
        List<MatchResult> parameters = find(PARAMETER);
        assertThat(parameters).extracting(it -> it.group(1)).contains("instructions", "finalName", "failOnError");
        assertThat(parameters)
                .filteredOn(it -> !it.group(2).matches(" {6}(?!User property:|Required:|\\(no description)\\S.*"))
                .extracting(it -> it.group(1))
                .as("parameters without a description")
                .isEmpty();
    }

    private static List<MatchResult> find(Pattern pattern) throws IOException {
        String log = new Sample("help-and-debug-log").log();
        String help = log.substring(log.indexOf("This plugin has"), log.indexOf("BUILD SUCCESS"));
        return pattern.matcher(help).results().collect(Collectors.toList());
    }
}
