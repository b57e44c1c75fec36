package dev.sheaf;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;

/** Downloads a file where there is no Maven to do it, and so no credentials. The JVM's own settings choose a proxy. */
final class PlainTransfer {
    private static final int PATIENCE_MILLIS = 60_000;
    private static final int BUFFER_BYTES = 65_536;

    private PlainTransfer() {}

    /** The cells are the service, the verb, the server's id, its URL, the path there, and the file here. */
    static List<String> download(List<String> request) throws IOException {
        HttpURLConnection connection;
        try {
            connection = (HttpURLConnection)
                    URI.create(request.get(3) + request.get(4)).toURL().openConnection();
        } catch (IllegalArgumentException malformed) {
            throw new IOException(malformed.getMessage(), malformed);
        }
        connection.setConnectTimeout(PATIENCE_MILLIS);
        connection.setReadTimeout(PATIENCE_MILLIS);
        connection.setRequestProperty("Accept", "*/*");
        try {
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_NOT_FOUND) {
                return Collections.singletonList("missing");
            } else if (status != HttpURLConnection.HTTP_OK) {
                throw new IOException("the server answers " + status);
            }
            try (InputStream in = connection.getInputStream();
                    OutputStream out = Files.newOutputStream(Paths.get(request.get(5)))) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    out.write(buffer, 0, count);
                }
            }
            return Collections.singletonList("done");
        } catch (IOException failure) {
            // The message of an UnknownHostException is only the host's name.
            throw failure.getClass() == IOException.class ? failure : new IOException(failure.toString(), failure);
        } finally {
            connection.disconnect();
        }
    }
}
