package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.w3c.dom.Element;

/** How two reports of a baseline differ: Felix's XML, or bnd's text. */
final class BaselineReport {
    private BaselineReport() {}

    static boolean isOne(byte[] file) {
        return Tree.text(file).startsWith("=====") || Tree.text(file).contains("<baseline ");
    }

    static List<Difference> compare(byte[] old, byte[] sheaf) {
        List<String> left = lines(old);
        List<String> right = lines(sheaf);
        List<Difference> found = Facts.compare(left, right);
        return found.isEmpty() && !left.equals(right)
                ? List.of(new Difference("order", String.join(" | ", left), String.join(" | ", right)))
                : found;
    }

    /** Each is {@code TOPIC: TEXT}, where the topic is the package that the line stands under, or else the bundle. */
    private static List<String> lines(byte[] file) {
        List<String> lines = new ArrayList<>();
        if (Tree.text(file).startsWith("=====")) {
            String topic = "bundle";
            for (String line : Tree.text(file).split("\n", -1)) {
                String name = line.replaceFirst("^[ *] ([^ A-Z]+) +PACKAGE .*|^ +\\w+ +PACKAGE +(\\S+)$", "$1$2");
                topic = !name.equals(line) ? name : line.matches("=+| +\\w+ +\\w+ +<\\w+>") ? "bundle" : topic;
                lines.add(topic + ": " + line);
            }
        } else {
            Element root = Elements.parse(file);
            root.removeAttribute("generatedOn");
            lines.add("bundle: " + Elements.attributes(root));
            Elements.children(root).forEach(it -> add(lines, it.getAttribute("name") + ":", it));
        }
        return lines;
    }

    private static void add(List<String> lines, String parent, Element element) {
        Map<String, String> attributes = Elements.attributes(element);
        String name = attributes.remove("name");
        List<Element> children = Elements.children(element);
        String text = children.isEmpty() ? element.getTextContent().strip() : "";
        String own = " " + element.getTagName() + (name == null ? "" : " " + name);
        lines.add(parent + own + " = " + String.join(" ", attributes.values()) + text);
        children.forEach(it -> add(lines, parent + ("package".equals(element.getTagName()) ? "" : own), it));
    }
}
