package dev.sheaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The status of a JVM that is asked to end with 7. */
class ExitCodeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "dev.sheaf.ExitCodeTest$Host, main, 7",
        "dev.sheaf.ExitCodeTest$Host, other, 3",
        "dev.sheaf.ExitCodeTest$Host, nobody, 0",
        "org.example.Daemon, main, 3"
    })
    void changesOnlyForTheNamedProgramAndCutsNothingShort(String program, String ender, int status) throws Exception {
        String java = new File(System.getProperty("java.home"), "bin/java").getPath();
        ProcessBuilder host = new ProcessBuilder(java, Host.class.getName(), program, ender);
        host.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        assertThat(host.directory(folder.toFile()).start().waitFor()).isEqualTo(status);
        assertThat(folder.toFile().list()).containsExactly("hook");
    }

    /** Goes on working after the request, and has things to do as it ends. */
    static final class Host {
        private Host() {}

        public static void main(String[] arguments) throws Exception {
            ExitCode.passOn(7, Collections.singleton(Collections.singletonList(arguments[0])));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> new File("hook").mkdir()));
            File temporary = new File("temporary");
            temporary.createNewFile();
            temporary.deleteOnExit();
            if ("main".equals(arguments[1])) {
                System.exit(3);
            } else if ("other".equals(arguments[1])) {
                new Thread(() -> System.exit(3)).start();
            }
        }
    }
}
