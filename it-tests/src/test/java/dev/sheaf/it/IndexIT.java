package dev.sheaf.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals {@code bnd-index} and {@code local-index}, and an index on a server on the loopback address. */
class IndexIT {
    private static final String[] LOCAL_INDEX = {
        "sheaf:local-index",
        "-Dbnd.indexer.input.dir=site",
        "-Dbnd.indexer.output.file=site/index.xml",
        "-Dproject.build.outputTimestamp=2024-01-31T12:00:00Z"
    };
    private static final String TILL = "site/in stock/till 1+2.jar";

    @TempDir
    Path folder;

    @Test
    void theIndexIsValidAndBndsResolverReadsIt() throws Exception {
        Checkout copy = withSite();
        copy.mvn(LOCAL_INDEX);
        assertThat(copy.file("site/index.xml")).content(UTF_8).contains("increment=\"1706702400000\"");
        SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        byte[] published = new Jar(Container.part("osgi.cmpn")).bytes("xmlns/repository/v1.0.0/repository.xsd");
        // The schema wants only the root in the namespace. bnd's indexes have every element in it, and so do Sheaf's.
        String schema = new String(published, UTF_8).replaceFirst("\"unqualified", "\"qualified");
        factory.newSchema(new StreamSource(new StringReader(schema)))
                .newValidator()
                .validate(new StreamSource(copy.file("site/index.xml").toFile()));

        Files.delete(copy.file("test.bndrun"));
        copy.write(
                "shop.bndrun",
                "-standalone: site/index.xml.gz\n-runee: JavaSE-17\n-runrequires: bnd.identity;id=app\n");
        Application.setPlugins(copy, Application.plugin("resolver", "resolve", "<failOnChanges>false</failOnChanges>"));
        copy.mvn("bnd-resolver:resolve@default");
        assertThat(copy.file("shop.bndrun"))
                .content()
                .contains("app;version=", "till;version=")
                .doesNotContain("drawer", "app__");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.6.3", "3.9.16"})
    void aRemoteIndexIsReadWithItsServersLoginAndItsChecksumsAreVerified(String maven) throws Exception {
        Checkout copy = withSite().withMaven(maven);
        copy.mvn(LOCAL_INDEX);
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> serve(copy, exchange)).setAuthenticator(new BasicAuthenticator("depot") {
            @Override
            public boolean checkCredentials(String user, String password) {
                return "me".equals(user) && "word".equals(password);
            }
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/site/index.xml.gz";
            copy.write(
                    "shop.bndrun",
                    "-runfw: org.apache.felix.framework\n-runrequires: bnd.identity;id=app\n-standalone: " + url);
            assertThat(export(copy, 1))
                    .contains("Cannot download " + url, "shop.bndrun:3", "id of a server in settings.xml");

            Application.append(copy, "shop.bndrun", ";name=depot");
            byte[] till = Files.readAllBytes(copy.file(TILL));
            Files.write(copy.file(TILL), new byte[1], StandardOpenOption.APPEND);
            assertThat(export(copy, 1)).contains("has the SHA-256 checksum", "(wrong-checksum)");
            Files.write(copy.file(TILL), till);
            export(copy, 0);
            assertThat(new Jar(copy.file("target/shop.jar")).bytes("jar/till 1+2.jar"))
                    .isEqualTo(till);
        } finally {
            server.stop(0);
        }
        assertThat(export(copy, 0, "--offline")).contains("the last download of");
    }

    // mends = no-remote-url
    @Test
    void aModuleOfTheBuildGetsTheUrlOfItsDeployedSnapshot() throws Exception {
        Checkout copy = Application.copy(folder);
        String module = "<project><modelVersion>4.0.0</modelVersion><parent><groupId>org.example</groupId>"
                + "<artifactId>parent</artifactId><version>1.2.3</version>"
                + "<relativePath>%s../parent</relativePath></parent>"
                + "<artifactId>%s</artifactId><version>1-SNAPSHOT</version><packaging>%s</packaging>%s</project>";
        String plugin = "<build><plugins><plugin><groupId>dev.sheaf</groupId>"
                + "<artifactId>sheaf-maven-plugin</artifactId>"
                + "<executions><execution><goals><goal>%s</goal></goals></execution></executions>"
                + "</plugin></plugins></build>";
        String till = "<dependencies><dependency><groupId>org.example</groupId><artifactId>till</artifactId>"
                + "<version>1-SNAPSHOT</version></dependency></dependencies>";
        copy.write(
                "pom.xml",
                String.format(
                        module, "", "all", "pom", "<modules><module>till</module><module>list</module></modules>"));
        copy.write("till/pom.xml", String.format(module, "../", "till", "jar", String.format(plugin, "jar")));
        copy.write("till/src/main/resources/till.txt", "till");
        copy.write(
                "list/pom.xml", String.format(module, "../", "list", "pom", till + String.format(plugin, "bnd-index")));
        assertThat(Command.output(1, copy.command("package")))
                .contains("org.example:till:jar:1-SNAPSHOT is in no remote repository");

        copy.mvn(
                "deploy",
                "-Dmaven.install.skip",
                "-DaltDeploymentRepository=depot::" + copy.file("depot").toUri());
        assertThat(copy.file("list/target/index.xml"))
                .content()
                .containsPattern("/depot/org/example/till/1-SNAPSHOT/till-1-\\d{8}\\.\\d{6}-1\\.jar");
    }

    /** The bundle {@code app} needs the drawer on Java 8, and the till from Java 11 on. */
    private Checkout withSite() throws IOException {
        Checkout copy = Application.copy(folder);
        bundle(
                        copy,
                        TILL,
                        "till;singleton:=true\nExport-Package: till;version=1\n"
                                + "Provide-Capability: a;b:List<Long>=\"1,2\"")
                .close();
        bundle(copy, "site/drawer.jar", "drawer\nExport-Package: drawer").close();
        try (JarOutputStream app = bundle(copy, "site/app.jar", "app\nMulti-Release: true\nImport-Package: drawer")) {
            app.putNextEntry(new JarEntry("META-INF/versions/11/OSGI-INF/MANIFEST.MF"));
            app.write("Import-Package: till\nRequire-Capability: a;filter:=\"(b>=2)\"\n".getBytes(UTF_8));
        }
        return copy;
    }

    private static JarOutputStream bundle(Checkout copy, String file, String nameAndHeaders) throws IOException {
        String text = "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: " + nameAndHeaders + "\n";
        Files.createDirectories(copy.file(file).getParent());
        return new JarOutputStream(
                Files.newOutputStream(copy.file(file)), new Manifest(new ByteArrayInputStream(text.getBytes(UTF_8))));
    }

    private static void serve(Checkout copy, HttpExchange exchange) throws IOException {
        Path file = copy.file(exchange.getRequestURI().getPath().substring(1));
        exchange.sendResponseHeaders(Files.exists(file) ? 200 : 404, Files.exists(file) ? Files.size(file) : -1);
        if (Files.exists(file)) {
            Files.copy(file, exchange.getResponseBody());
        }
        exchange.close();
    }

    private static String export(Checkout copy, int status, String... options) throws Exception {
        copy.write(
                "servers.xml",
                "<settings><servers><server><id>depot</id>"
                        + "<username>me</username><password>word</password></server></servers></settings>");
        ProcessBuilder command = copy.command("--global-settings=servers.xml", "sheaf:bnd-export@export");
        command.command().addAll(List.of(options));
        return Command.output(status, command);
    }
}
