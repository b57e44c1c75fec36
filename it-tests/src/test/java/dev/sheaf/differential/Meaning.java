package dev.sheaf.differential;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;

/** A file's content as lines, without what its format calls insignificant. */
final class Meaning {
    /** A version's qualifier from the clock. The features' own timestamps lie before 2025, and so are compared. */
    private static final Pattern CLOCK = Pattern.compile("(?<!\\d)20(2[5-9]|[3-9]\\d)\\d{8}(?!\\d)");

    private Meaning() {}

    static List<String> lines(String name, byte[] bytes) throws IOException {
        if (name.endsWith("module-info.class")) {
            return module(bytes);
        }
        if (name.endsWith(".xml")) {
            return xml(bytes);
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (name.endsWith("pom.properties")) {
            return withoutClock(text)
                    .lines()
                    .filter(it -> !it.startsWith("#"))
                    .sorted()
                    .collect(Collectors.toList());
        }
        return name.endsWith(".class") ? List.of(Tree.hash(text)) : List.of(text.split("\n", -1));
    }

    /** What one of those lines is about, in few enough words to group differences by. */
    static String topic(String name, String line) {
        if (name.endsWith("module-info.class")) {
            return line.split(" ")[0];
        }
        return name.endsWith(".xml") ? line.split("=")[0] : "content";
    }

    static String withoutClock(String text) {
        return CLOCK.matcher(text).replaceAll("CLOCK");
    }

    private static List<String> xml(byte[] bytes) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setCoalescing(true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            List<String> lines = new ArrayList<>();
            add(
                    lines,
                    "",
                    factory.newDocumentBuilder()
                            .parse(new ByteArrayInputStream(bytes))
                            .getDocumentElement());
            return lines;
        } catch (ParserConfigurationException | SAXException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** A line for the element with its namespace, one for each attribute, and one for each text. */
    private static void add(List<String> lines, String parent, Element element) {
        String path = parent + "/" + element.getLocalName();
        lines.add(path + "=" + namespace(element));
        TreeSet<String> attributes = new TreeSet<>();
        NamedNodeMap nodes = element.getAttributes();
        for (int i = 0; i < nodes.getLength(); i++) {
            Node it = nodes.item(i);
            if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(it.getNamespaceURI())) {
                attributes.add(path + "@" + namespace(it) + it.getLocalName() + "=" + withoutClock(it.getNodeValue()));
            }
        }
        lines.addAll(attributes);
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element) {
                add(lines, path, (Element) child);
            } else if (child instanceof Text && !child.getNodeValue().isBlank()) {
                lines.add(path + "/text()=" + withoutClock(child.getNodeValue().strip()));
            }
        }
    }

    private static String namespace(Node node) {
        return node.getNamespaceURI() == null ? "" : "{" + node.getNamespaceURI() + "}";
    }

    /** What javap shows, without the constant pool's numbers and in any order. */
    private static List<String> module(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("module-info", ".class"), bytes);
        StringWriter listing = new StringWriter();
        try {
            PrintWriter out = new PrintWriter(listing);
            ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-v", file.toString());
        } finally {
            Files.delete(file);
        }
        String text = withoutClock(listing.toString());
        if (!text.contains("\nModule:")) {
            throw new IOException("javap finds no module in it");
        }
        List<String> lines = new ArrayList<>();
        String part = "class";
        for (String line : text.substring(text.indexOf("  minor version"))
                .replaceFirst("(?s)Constant pool:.*?\n\\{", "")
                .split("\\R")) {
            if (line.matches("\\w+:.*|.*// (requires|exports|opens|uses|provides)")) {
                part = line.replaceFirst("^ .*// |:.*", "");
            }
            // A count only repeats what the other lines say.
            if (!line.matches(" *(interfaces: .*|\\d+ +// \\w+)")) {
                lines.add(part + " " + line.replaceAll("#\\d+", "").strip().replaceAll("\\s+", " "));
            }
        }
        lines.sort(null);
        return lines;
    }
}
