package dev.sheaf.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** {@code importFile} under Maven's settings, from a server on the loopback address that is also the proxy. */
@DisabledOnOs(OS.WINDOWS)
class DownloadIT {
    private final Sample sample = new Sample("reports/remote");
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            heard.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Proxy-Authorization"));
            boolean isLarge = exchange.getRequestURI().getPath().contains("large");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(isLarge ? new byte[17 << 20] : "{\"apple\": 3}".getBytes(UTF_8));
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void goesThroughTheProxyWithItsPassword() throws Exception {
        export(0, "prices", "other", "--no-snapshot-updates");
        assertThat(heard).containsExactly(url("prices") + " Basic bWU6d29yZA==");
        assertThat(sample.file("target/report.json"))
                .content()
                .isEqualToIgnoringWhitespace("{\"prices\":{\"apple\":3}}");
    }

    @Test
    void passesTheProxyByForANonProxyHostAndStopsAtTheSizeLimit() throws Exception {
        assertThat(export(1, "large", "127.0.0.1", "--no-snapshot-updates")).contains("passes the limit of 16 MiB");
        assertThat(heard).containsExactly("/large.json null");
    }

    @Test
    void asksForNothingOffline() throws Exception {
        assertThat(export(0, "prices", "other", "--offline")).contains(url("prices") + ": the build is offline");
        assertThat(heard).isEmpty();
    }

    private String url(String name) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + name + ".json";
    }

    private String export(int status, String name, String nonProxyHosts, String option) throws Exception {
        String proxy = "<proxies><proxy><host>127.0.0.1</host><port>"
                + server.getAddress().getPort() + "</port>"
                + "<username>me</username><password>word</password><nonProxyHosts>" + nonProxyHosts
                + "</nonProxyHosts></proxy></proxies></settings>";
        String usual = Files.readString(Path.of(Sample.setting("samples"), "interpolated-settings.xml"));
        Path settings = sample.file("settings.xml");
        Files.writeString(
                settings, usual.replaceAll("(?s)<proxies>.*</proxies>", "").replace("</settings>", proxy));
        return Command.output(
                status,
                Path.of(Sample.setting("maven"), "bin/mvn").toString(),
                "--batch-mode",
                option,
                "--settings=" + settings,
                "--file=" + sample.file("pom.xml"),
                "-Dmaven.repo.local=" + Sample.setting("repository"),
                "-Dprices=" + url(name),
                "dev.sheaf:sheaf-maven-plugin:export");
    }
}
