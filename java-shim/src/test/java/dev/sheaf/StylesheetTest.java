package dev.sheaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** XSLT on the documents of a request. */
class StylesheetTest {
    private static final String URL = "file:/shop/my%20page.xslt";

    private final List<List<String>> request = new ArrayList<>(asList(asList("xslt", URL, "<report>shop</report>")));

    @TempDir
    Path folder;

    @Test
    void givesTheResultInItsEncodingAndTheMessages() throws IOException {
        request.add(asList("parameter", "a.b", "\u00e9"));
        String body = "<x:message>Look</x:message><x:value-of select='concat($a.b, report)'/>";
        add(URL, sheet("<x:param name='a.b'/>", body));
        assertThat(transform()).containsExactly("done", encoded("\u00e9shop"), "Look");
    }

    @Test
    void namesEachDocumentThatItNeeds() throws IOException {
        add(URL, sheet("<x:import href='sub/part.xslt'/>", "<x:apply-imports/>"));
        assertThat(transform()).containsExactly("needs", "file:/shop/sub/part.xslt");
        add("file:/shop/sub/part.xslt", sheet("", "<x:value-of select=\"document('../a b.xml')\"/>"));
        assertThat(transform()).containsExactly("needs", "file:/shop/a%20b.xml");
        add("file:/shop/a%20b.xml", "<a>read</a>");
        assertThat(transform()).containsExactly("done", encoded("read"));
    }

    @Test
    void takesUrlsThatAreNotAscii() throws IOException {
        String folder = "file:/jos\u00e9/";
        request.set(0, asList("xslt", folder + "main.xslt", "<report/>"));
        add(folder + "main.xslt", sheet("<x:import href='\u00f1.xslt'/>", "<x:apply-imports/>"));
        assertThat(transform()).containsExactly("needs", folder + "\u00f1.xslt");
        add(folder + "\u00f1.xslt", sheet("", "<x:value-of select=\"document('a.xml')\"/>"));
        add(folder + "a.xml", "<a>read</a>");
        assertThat(transform()).containsExactly("done", encoded("read"));
    }

    @Test
    void readsItselfAndItsOwnEntities() throws IOException {
        String body = "&e;<x:value-of select=\"document('')/*/@version\"/>";
        add(URL, "<!DOCTYPE x SYSTEM 'absent.dtd' [<!ENTITY e 'v'>]>" + sheet("", body));
        assertThat(transform()).containsExactly("done", encoded("v1.0"));
    }

    @Test
    void loadsNoExternalEntity() throws IOException {
        Path own = Files.write(folder.resolve("own.txt"), asList("hidden"));
        add(URL, "<!DOCTYPE x [<!ENTITY e SYSTEM '" + own.toUri() + "'>]>" + sheet("", "&e;"));
        assertThatThrownBy(this::transform).hasMessageEndingWith("own.txt is not loaded");
    }

    @Test
    void callsNoJava() {
        fails("<x:value-of xmlns:m='java.lang.Math' select='m:random()'/>", "secure processing");
    }

    @Test
    void namesTheCauseOfAFailure() {
        fails("\n<a>", URL + ": line 2: ");
        fails("<x:value-of select='$absent'/>", "absent");
        fails("<x:message terminate='yes'>No bundle</x:message>", "No bundle");
        fails("<x:apply-templates select='/'/>", "without end");
    }

    private void fails(String body, String cause) {
        add(URL, sheet("", body));
        assertThatThrownBy(this::transform).isInstanceOf(IOException.class).hasMessageContaining(cause);
    }

    private List<String> transform() throws IOException {
        return new Engine().serve("xslt", request).get(0);
    }

    private void add(String url, String text) {
        request.add(asList("document", url, encoded(text)));
    }

    private static String sheet(String top, String body) {
        return "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>" + top
                + "<x:output method='text'/><x:template match='/'>" + body + "</x:template></x:stylesheet>";
    }

    private static String encoded(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
