package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.w3c.dom.Element;

/** How two files repository.xml differ. Their time does not count, nor does any order. */
final class ObrMeaning {
    private ObrMeaning() {}

    static boolean isRepository(byte[] file) {
        return Tree.text(file).contains("<repository") && !Tree.text(file).contains("<project>");
    }

    static List<Difference> compare(byte[] old, byte[] sheaf) {
        Map<String, List<String>> left = facts(old);
        Map<String, List<String>> right = facts(sheaf);
        List<Difference> found = new ArrayList<>();
        TreeSet<String> owners = new TreeSet<>(left.keySet());
        owners.addAll(right.keySet());
        for (String owner : owners) {
            if (!right.containsKey(owner)) {
                found.add(new Difference("resource: missing", owner + uri(left.get(owner)), ""));
            } else if (!left.containsKey(owner)) {
                found.add(new Difference("resource: extra", "", owner + uri(right.get(owner))));
            } else {
                found.addAll(Facts.compare(left.get(owner), right.get(owner)));
            }
        }
        return found;
    }

    private static String uri(List<String> facts) {
        return facts.stream().filter(it -> it.startsWith("uri: ")).collect(Collectors.joining(" ", " ", ""));
    }

    /** Lines {@code TOPIC: TEXT} for the repository, and for each record under its name and version. */
    private static Map<String, List<String>> facts(byte[] file) {
        Element root = Elements.parse(file);
        root.removeAttribute("lastmodified");
        List<String> own = new ArrayList<>(List.of("repository: " + Elements.attributes(root)));
        Map<String, List<String>> facts = new TreeMap<>(Map.of("repository", own));
        for (Element child : Elements.children(root)) {
            if (!"resource".equals(child.getTagName())) {
                own.add(fact(child));
                continue;
            }
            String name = child.getAttribute("symbolicname") + " " + child.getAttribute("version");
            List<String> record = facts.computeIfAbsent(name, it -> new ArrayList<>());
            Elements.attributes(child).forEach((key, value) -> record.add(key + ": " + value));
            Elements.children(child).forEach(it -> record.add(fact(it)));
        }
        return facts;
    }

    private static String fact(Element element) {
        Map<String, String> attributes = Elements.attributes(element);
        String name = attributes.remove("name");
        List<String> parts = Elements.children(element).stream()
                .map(it -> it.getAttribute("n") + (it.hasAttribute("t") ? "(" + it.getAttribute("t") + ")" : "") + "="
                        + it.getAttribute("v"))
                .sorted()
                .collect(Collectors.toList());
        // An absent flag is false.
        attributes.values().removeIf("false"::equals);
        attributes.forEach((key, value) -> parts.add(key + "=" + value));
        parts.add(element.getTextContent().strip());
        return element.getTagName() + (name == null ? "" : " " + name) + ": "
                + String.join(" ", parts).strip();
    }
}
