package dev.sheaf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One HTTP request, within a time and a size. The engine follows redirects. */
final class Download implements Callable<List<String>> {
    private static final int BUFFER_BYTES = 8192;
    private static final int STATUS_CLASS = 100;
    private static final List<String> SLOW = Collections.singletonList("slow");

    private final String url;
    private final int millis;
    private final int maxBytes;
    private final Proxy proxy;
    private final PasswordAuthentication proxyLogin;

    /** Without a proxy, the JVM's own settings choose one. */
    Download(List<String> request, Proxy proxy, PasswordAuthentication proxyLogin) {
        this.url = request.get(1);
        this.millis = Integer.parseInt(request.get(2));
        this.maxBytes = Integer.parseInt(request.get(3));
        this.proxy = proxy;
        this.proxyLogin = proxyLogin;
    }

    /** A connection bounds only each single read, so a thread of its own does the work. */
    List<String> fetch() throws IOException {
        FutureTask<List<String>> task = new FutureTask<>(this);
        Thread thread = new Thread(task, "sheaf-download");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException late) {
            return SLOW;
        } catch (ExecutionException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof SocketTimeoutException) {
                return SLOW;
            }
            throw new IOException(cause.getClass() == IOException.class ? cause.getMessage() : cause.toString(), cause);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new IOException("the build was stopped", stopped);
        } finally {
            task.cancel(true);
        }
    }

    @Override
    public List<String> call() throws IOException {
        HttpURLConnection connection = open();
        try {
            int status = connection.getResponseCode();
            String target = connection.getHeaderField("Location");
            if (status / STATUS_CLASS == 2) {
                return body(connection);
            } else if (status / STATUS_CLASS == 3 && target != null) {
                return Arrays.asList("redirect", target);
            }
            throw new IOException("the server answers " + status);
        } finally {
            connection.disconnect();
        }
    }

    private HttpURLConnection open() throws IOException {
        URL address = URI.create(url).toURL();
        HttpURLConnection connection =
                (HttpURLConnection) (proxy == null ? address.openConnection() : address.openConnection(proxy));
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(millis);
        connection.setReadTimeout(millis);
        connection.setRequestProperty("Accept", "*/*");
        if (proxyLogin != null && "http".equals(address.getProtocol())) {
            String login = proxyLogin.getUserName() + ":" + new String(proxyLogin.getPassword());
            connection.setRequestProperty(
                    "Proxy-Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
        } else if (proxyLogin != null) {
            logInToTunnel(connection);
        }
        return connection;
    }

    /** With TLS a header would pass the proxy by, and show its password to the server. */
    private void logInToTunnel(HttpURLConnection connection) throws IOException {
        Authenticator login = new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY ? proxyLogin : null;
            }
        };
        try {
            HttpURLConnection.class
                    .getMethod("setAuthenticator", Authenticator.class)
                    .invoke(connection, login);
        } catch (ReflectiveOperationException older) {
            throw new IOException("https through a proxy with a password needs Java 9 or later", older);
        }
    }

    private List<String> body(HttpURLConnection connection) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = connection.getInputStream()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (Thread.interrupted()) {
                    return SLOW;
                } else if (count > maxBytes - body.size()) {
                    return Collections.singletonList("large");
                }
                body.write(buffer, 0, count);
            }
        }
        if (body.size() < connection.getContentLengthLong()) {
            throw new IOException("the answer breaks off after " + body.size() + " bytes");
        }
        return Arrays.asList("body", Base64.getEncoder().encodeToString(body.toByteArray()));
    }
}
