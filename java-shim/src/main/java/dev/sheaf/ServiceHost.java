package dev.sheaf;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** The engine's services for the {@code sheaf} command, in a JVM of their own. Each request and answer is a line. */
final class ServiceHost {
    private ServiceHost() {}

    /** It exits at the end of its input, even if a plugin has left threads running. */
    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream answers = System.out;
        System.setIn(new ByteArrayInputStream(new byte[0]));
        System.setOut(System.err);
        Engine engine = new Engine();
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            answers.print("\nsheaf-answer ");
            answers.write(engine.serve(line.getBytes(StandardCharsets.UTF_8)));
            answers.write('\n');
            answers.flush();
        }
        System.exit(0);
    }
}
