import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies one of the JDK's classes to a file, which stays empty if there is no such class. */
final class PlatformClass {
    private PlatformClass() {}

    public static void main(String[] arguments) throws IOException {
        try (InputStream in = ClassLoader.getSystemResourceAsStream(arguments[0].replace('.', '/') + ".class")) {
            Files.write(Path.of(arguments[1]), in == null ? new byte[0] : in.readAllBytes());
        }
    }
}
