package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Runs the programs that the invoker cannot. */
final class Command {
    private Command() {}

    /** What the program prints on both streams, once it has ended with that status. */
    static String output(int status, String... command) throws IOException, InterruptedException {
        return output(status, new ProcessBuilder(command));
    }

    static String output(int status, ProcessBuilder program) throws IOException, InterruptedException {
        Process process = program.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("the status after%n%s", output).isEqualTo(status);
        return output;
    }
}
