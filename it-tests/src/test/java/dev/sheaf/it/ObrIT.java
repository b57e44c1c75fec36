package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.felix.bundlerepository.Resource;
import org.apache.felix.bundlerepository.impl.DataModelHelperImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Sheaf writes to an OBR, as Felix's bundle repository reads it. */
class ObrIT {
    private static final List<String> PARTS = List.of(
            "asm",
            "asm-tree",
            "slf4j-api",
            "org.apache.felix.scr",
            "org.apache.felix.metatype",
            "org.apache.felix.configadmin",
            "org.apache.aries.spifly.dynamic.bundle",
            "org.eclipse.osgi");

    private final DataModelHelperImpl felix = new DataModelHelperImpl();

    @TempDir
    Path folder;

    @Test
    void packagingBundleUpdatesTheLocalObr() throws Exception {
        assertThat(read(Path.of(Sample.setting("repository"), "repository.xml")))
                .filteredOn(it -> "org.example.obr".equals(it.getSymbolicName()))
                .extracting(Resource::getURI)
                .containsExactly(
                        new Sample("obr").installed(".jar").toFile().toURI().toString());
    }

    @Test
    void eightParallelInstallsLeaveTheRecordsThatFelixWouldMake() throws Exception {
        Checkout checkout = new Checkout("obr", folder);
        Path obr = folder.resolve("shared.xml");
        List<Callable<String>> builds = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (String part : PARTS) {
            Path jar = Path.of(Sample.setting("parts"), part + ".jar");
            builds.add(() -> checkout.mvn("sheaf:install-file", "-Dfile=" + jar, "-DobrRepository=" + obr));
            expected.add(felix.writeResource(felix.readResource(
                    felix.writeResource(felix.createResource(jar.toUri().toURL())))));
        }
        ExecutorService threads = Executors.newFixedThreadPool(PARTS.size());
        for (Future<String> build : threads.invokeAll(builds)) {
            build.get();
        }
        threads.shutdown();
        assertThat(read(obr)).extracting(felix::writeResource).containsExactlyInAnyOrderElementsOf(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16", "4.0.0-rc-4"})
    void deploysAndCleansOverHttpWithTheCredentialsOfTheSettings(String maven) throws Exception {
        Checkout checkout = new Checkout("obr", folder).withMaven(maven);
        checkout.write(
                "global.xml",
                "<settings><servers><server><id>shop</id><username>till</username><password>open</password></server>"
                        + "</servers></settings>");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve).setAuthenticator(new BasicAuthenticator("shop") {
            @Override
            public boolean checkCredentials(String user, String password) {
                return "till".equals(user) && "open".equals(password);
            }
        });
        server.start();
        try {
            String to = "-DaltDeploymentRepository=shop::default::http://localhost:"
                    + server.getAddress().getPort() + "/served";
            checkout.mvn(
                    "-gs", "global.xml", "deploy", "sheaf:remote-clean", "-DremoteOBR", "-Dmaven.install.skip", to);
            Path obr = folder.resolve("served/repository.xml");
            Path jar = folder.resolve("served/org/example/obr/1.2.3/obr-1.2.3.jar");
            assertThat(read(obr))
                    .extracting(Resource::getURI)
                    .containsExactly(jar.toFile().toURI().toString());
            Files.delete(jar);
            checkout.mvn("-gs", "global.xml", "sheaf:remote-clean", "-DremoteOBR", to);
            assertThat(read(obr)).isEmpty();
        } finally {
            server.stop(0);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
        if ("PUT".equals(exchange.getRequestMethod())) {
            Files.createDirectories(file.getParent());
            Files.write(file, exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(201, -1);
        } else if (Files.isRegularFile(file) && "GET".equals(exchange.getRequestMethod())) {
            exchange.sendResponseHeaders(200, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
        } else {
            exchange.sendResponseHeaders(Files.exists(file) ? 200 : 404, -1);
        }
        exchange.close();
    }

    private List<Resource> read(Path obr) throws Exception {
        return List.of(felix.repository(obr.toUri().toURL()).getResources());
    }
}
