package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maven's build cache extension, with the manual's configuration and a server on loopback. */
class BuildCacheIT {
    private final Map<String, byte[]> stored = new ConcurrentHashMap<>();

    @TempDir
    Path folder;

    @Test
    void aSecondCheckoutRestoresTheBundle() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
        try {
            String url = "http://localhost:" + server.getAddress().getPort() + "/";
            Checkout first = checkout("first", url);
            assertThat(build(first, "-Dmaven.build.cache.remote.save.enabled=true"))
                    .contains("Building bundle");

            Checkout second = checkout("elsewhere/second", url);
            assertThat(build(second)).contains("Found cached build").doesNotContain("Building bundle");
            String jar = "target/hello-bundle-1.0.0.jar";
            assertThat(second.file(jar)).hasSameBinaryContentAs(first.file(jar));

            second.write("bnd.bnd", "# Any bnd file is an input.");
            assertThat(build(second)).contains("Building bundle");
        } finally {
            server.stop(0);
        }
    }

    private Checkout checkout(String place, String url) throws IOException {
        Checkout checkout = new Checkout("hello-bundle", folder.resolve(place)).withMaven("3.9.16");
        String[] blocks = Files.readString(Path.of("../docs/build-cache.md")).split("```(xml\\R)?");
        checkout.write(".mvn/extensions.xml", blocks[1]);
        checkout.write(".mvn/maven-build-cache-config.xml", blocks[3].replace("https://cache.example.org/", url));
        return checkout;
    }

    /** Each checkout has a local cache of its own, as on two machines. */
    private static String build(Checkout checkout, String... options) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of("-Dmaven.build.cache.location=" + checkout.file("../cache"), "package"));
        return checkout.mvn(arguments.toArray(new String[0]));
    }

    private void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        byte[] body = exchange.getRequestBody().readAllBytes();
        if ("PUT".equals(exchange.getRequestMethod())) {
            stored.put(path, body);
            exchange.sendResponseHeaders(201, -1);
        } else if ("GET".equals(exchange.getRequestMethod()) && stored.containsKey(path)) {
            exchange.sendResponseHeaders(200, stored.get(path).length);
            exchange.getResponseBody().write(stored.get(path));
        } else {
            exchange.sendResponseHeaders(404, -1);
        }
        exchange.close();
    }
}
