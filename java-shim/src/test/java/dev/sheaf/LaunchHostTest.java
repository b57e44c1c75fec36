package dev.sheaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.sheaf.plugin.LauncherPlugin;
import dev.sheaf.plugin.ProjectLauncher;
import dev.sheaf.plugin.Reporter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Launchers that a bndrun names. */
class LaunchHostTest {
    private static final String LAUNCH = "project|shop.bndrun|felix.jar|bundle|a.jar|3|jvm|-ea||argument|go||";

    @Test
    void theFirstAvailableOneGetsTheLaunch() throws IOException {
        String plugins =
                "plugin|" + Absent.class.getName() + "||plugin|" + Telling.class.getName() + "||setting|code|4";
        assertThat(run(plugins))
                .containsExactly(
                        Arrays.asList("warning", "shop felix.jar [a.jar] {a.jar=3} [-ea] [go] {colour=red}"),
                        Arrays.asList("fail", "shop.bndrun ended with exit code 4"));
    }

    @Test
    void aMissingOneIsNamed() {
        assertThatIOException()
                .isThrownBy(() -> run("plugin|org.example.Gone|"))
                .withMessageContainingAll("shop.bndrun", "org.example.Gone");
    }

    private static List<List<String>> run(String plugins) throws IOException {
        return new LaunchHost(Arrays.asList((LAUNCH + plugins).split("\\|", -1))).run();
    }

    /** Reports what it gets. */
    public static class Telling implements LauncherPlugin {
        private Reporter reporter;
        private int code;

        @Override
        public void setReporter(Reporter given) {
            reporter = given;
        }

        @Override
        public void setProperties(Map<String, String> properties) {
            code = Integer.parseInt(properties.getOrDefault("code", "0"));
        }

        @Override
        public Map<String, String> getConfiguration() {
            return Collections.singletonMap("colour", "red");
        }

        @Override
        public int launch(ProjectLauncher it) {
            reporter.warning(
                    "%s %s %s %s %s %s %s",
                    it.getProject().getName(),
                    it.getRunFramework(),
                    it.getRunBundles(),
                    it.getStartLevels(),
                    it.getRunJVMArgs(),
                    it.getRunProgramArgs(),
                    it.getRunProperties());
            return code;
        }

        @Override
        public String getType() {
            return "telling";
        }
    }

    /** Is never available. */
    public static final class Absent extends Telling {
        @Override
        public boolean isAvailable() {
            return false;
        }
    }
}
