package dev.sheaf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The call into the native engine.
 *
 * <p>Every build pays for the classes that this side loads, so it uses no library and no lambda.
 */
final class Engine {
    private static final int BUFFER_BYTES = 8192;

    private Engine() {}

    /** Runs one request. Each step of the response is its kind, followed by its arguments. */
    static List<List<String>> call(Json request) throws IOException {
        NativeLibrary.load();
        byte[] response = handle(request.toString().getBytes(StandardCharsets.UTF_8));
        return Json.readRows(new String(response, StandardCharsets.UTF_8));
    }

    /** The bytes of one of the JDK's classes, or null. The engine calls this. */
    static byte[] platformClass(String name) {
        // The parent of the system class loader sees the JDK, and not the program that runs the build.
        ClassLoader platform = ClassLoader.getSystemClassLoader().getParent();
        try (InputStream in =
                platform.getResourceAsStream(name.replace('.', '/').concat(".class"))) {
            if (in == null) {
                return null;
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                bytes.write(buffer, 0, count);
            }
            return bytes.toByteArray();
        } catch (IOException unreadable) {
            return null;
        }
    }

    private static native byte[] handle(byte[] request);
}
