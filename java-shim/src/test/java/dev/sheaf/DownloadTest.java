package dev.sheaf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One request, to a server on the loopback address that is also the proxy. */
class DownloadTest {
    private static final String AMPLE = "60000";
    private static final String LOGIN = "Basic bWU6d29yZA==";

    static {
        // The JDK reads this once. By default it sends no Basic password to open a tunnel.
        System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
    }

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    private final String address = "127.0.0.1:" + server.getLocalPort();
    private final List<String> heard = new CopyOnWriteArrayList<>();

    DownloadTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void givesABodyOfExactlyTheLimit() throws IOException {
        serve(false, "200 OK\r\n\r\nabc");
        assertThat(fetch(AMPLE, 3)).containsExactly("body", "YWJj");
        assertThat(heard).startsWith("GET /a?b HTTP/1.1");
    }

    @Test
    void stopsAtTheSizeLimit() throws IOException {
        serve(false, "200 OK\r\n\r\nabcd");
        assertThat(fetch(AMPLE, 3)).containsExactly("large");
    }

    @Test
    void stopsAtTheTimeLimitThoughBytesKeepComing() throws IOException {
        serve(true, "200 OK\r\n\r\n");
        assertThat(fetch("200", Integer.MAX_VALUE)).containsExactly("slow");
    }

    @Test
    void stopsAtTheTimeLimitIfNoAnswerComes() throws IOException {
        assertThat(fetch("200", 3)).containsExactly("slow");
    }

    @Test
    void leavesARedirectToTheEngine() throws IOException {
        serve(false, "302 Found\r\nLocation: /c\r\n\r\n");
        assertThat(fetch(AMPLE, 3)).containsExactly("redirect", "/c");
    }

    @Test
    void failsOnAnErrorAndOnAnAnswerThatBreaksOff() {
        serve(false, "404 Not Found\r\n\r\n", "200 OK\r\nContent-Length: 3\r\n\r\na");
        assertThatThrownBy(() -> fetch(AMPLE, 3)).hasMessage("the server answers 404");
        assertThatThrownBy(() -> fetch(AMPLE, 3)).isInstanceOf(IOException.class);
    }

    @Test
    void logsInToTheProxy() throws IOException {
        serve(false, "200 OK\r\n\r\nabc");
        assertThat(throughProxy("http")).containsExactly("body", "YWJj");
        assertThat(heard).startsWith("GET http://" + address + "/a HTTP/1.1").contains(LOGIN);
    }

    @Test
    void logsInToATunnel() {
        serve(false, "407 Log in\r\nProxy-Authenticate: Basic realm=\"p\"\r\n\r\n", "403 Forbidden\r\n\r\n");
        assertThatThrownBy(() -> throughProxy("https")).hasMessageContaining("403 Forbidden");
        assertThat(heard).startsWith("CONNECT " + address + " HTTP/1.1").containsOnlyOnce(LOGIN);
    }

    private List<String> fetch(String millis, int bytes) throws IOException {
        List<String> request = asList("download", "http://" + address + "/a?b", millis, Integer.toString(bytes));
        return new Download(request, Proxy.NO_PROXY, null).fetch();
    }

    private List<String> throughProxy(String scheme) throws IOException {
        List<String> request = asList("download", scheme + "://" + address + "/a", AMPLE, "3");
        Proxy proxy = new Proxy(Proxy.Type.HTTP, server.getLocalSocketAddress());
        return new Download(request, proxy, new PasswordAuthentication("me", "word".toCharArray())).fetch();
    }

    /** Gives each answer on a connection of its own. */
    private void serve(boolean isEndless, String... answers) {
        Thread thread = new Thread(() -> {
            for (String answer : answers) {
                try (Socket client = server.accept()) {
                    answer(client, answer, isEndless);
                } catch (IOException | InterruptedException ended) {
                    return;
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void answer(Socket client, String answer, boolean isEndless) throws IOException, InterruptedException {
        BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            heard.add(line.replaceFirst("(?i)^Proxy-Authorization: ", ""));
        }
        OutputStream out = client.getOutputStream();
        out.write(("HTTP/1.0 " + answer).getBytes(ISO_8859_1));
        while (isEndless) {
            out.write('x');
            Thread.sleep(10);
        }
    }
}
