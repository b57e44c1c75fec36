package dev.sheaf;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * One call into the native engine, and the services that the engine may call in turn.
 *
 * <p>Every build pays for the classes that this side loads, so it uses no library and no lambda.
 */
class Engine {
    private static final int BUFFER_BYTES = 8192;

    private Conversation plugins;

    /** Runs one request. Each step of the response is its kind, followed by its arguments. */
    final List<List<String>> call(Json request) throws IOException {
        NativeLibrary.load();
        try {
            byte[] response = handle(encode(request.toString()));
            return Json.readRows(new String(response, StandardCharsets.UTF_8));
        } finally {
            if (plugins != null) {
                plugins.end();
            }
        }
    }

    /** The engine takes paths for UTF-8 unless the request starts by saying otherwise. */
    private static byte[] encode(String request) {
        byte[] bytes = request.getBytes(StandardCharsets.UTF_8);
        // The property may be wrong, but finding out loads a class. So it is believed for a request in ASCII.
        boolean isUtf8 = File.separatorChar != '/'
                || (bytes.length == request.length()
                        ? "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                        : FileNames.areUtf8());
        return isUtf8
                ? bytes
                : "{\"legacyPaths\":true,".concat(request.substring(1)).getBytes(StandardCharsets.UTF_8);
    }

    /** Does what the engine asks. The first cell names the service. */
    List<List<String>> serve(String service, List<List<String>> request) throws IOException {
        switch (service) {
            case "plugin":
                if (plugins == null) {
                    plugins = startPlugins();
                }
                return plugins.order(request);
            case "xslt":
                return Collections.singletonList(new Stylesheet(request).transform());
            case "download":
                return Collections.singletonList(new Download(request.get(0), null, null).fetch());
            case "transfer":
                return Collections.singletonList(PlainTransfer.download(request.get(0)));
            case "file-name":
                return Collections.singletonList(
                        FileNames.answer(request.get(0).get(1), request.get(0).get(2)));
            default:
                throw new IOException("This program has no service " + service);
        }
    }

    /** Plugins get a thread of their own, so that the engine's can answer their questions. */
    Conversation startPlugins() {
        return PluginHost.start(Engine.class.getClassLoader());
    }

    /** The engine calls this, with rows in JSON. */
    final byte[] serve(byte[] request) {
        List<List<String>> rows = Json.readRows(new String(request, StandardCharsets.UTF_8));
        List<List<String>> answer;
        try {
            answer = serve(rows.get(0).get(0), rows);
        } catch (IOException failure) {
            answer = Collections.singletonList(Arrays.asList("failed", String.valueOf(failure.getMessage())));
        }
        return Json.writeRows(answer).getBytes(StandardCharsets.UTF_8);
    }

    /** The bytes of one of the JDK's classes, or null. The engine calls this. */
    final byte[] platformClass(byte[] dottedName) {
        String name = new String(dottedName, StandardCharsets.UTF_8);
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

    private native byte[] handle(byte[] request);
}
