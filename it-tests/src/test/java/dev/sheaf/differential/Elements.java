package dev.sheaf.differential;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the XML that a goal wrote. */
final class Elements {
    private Elements() {}

    /** A file that is not well-formed reads as one element, whose attribute {@code damage} says why. */
    static Element parse(byte[] file) {
        DocumentBuilder parser;
        try {
            parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
        } catch (ParserConfigurationException failure) {
            throw new IllegalStateException(failure);
        }
        parser.setErrorHandler(new DefaultHandler());
        try {
            return parser.parse(new ByteArrayInputStream(file)).getDocumentElement();
        } catch (SAXException | IOException failure) {
            Element damaged = parser.newDocument().createElement("damaged");
            damaged.setAttribute("damage", failure.getMessage());
            return damaged;
        }
    }

    static Map<String, String> attributes(Element element) {
        Map<String, String> attributes = new TreeMap<>();
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            Node it = element.getAttributes().item(i);
            attributes.put(it.getNodeName(), it.getNodeValue());
        }
        return attributes;
    }

    static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element) {
                children.add((Element) child);
            }
        }
        return children;
    }
}
