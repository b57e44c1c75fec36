package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The page of the goals says what the Mojos' Javadoc says. With {@code UPDATE_EXPECT} set, this writes it. */
class GoalReferenceIT {
    private static final Path PAGE = Path.of("../docs/goals.md");
    private static final String INTRODUCTION = "# Goals and parameters\n\n"
            + "<!-- Generated from the Mojos' Javadoc. \"Adding to it\" in architecture.md says how. -->\n\n"
            + "These are the goals of `dev.sheaf:sheaf-maven-plugin`. A parameter is an element of the plugin's\n"
            + "`<configuration>`, and its property sets it from the command line, as in `-Dname=value`.\n"
            + "`mvn sheaf:help -Ddetail -Dgoal=NAME` prints the same.\n\n";

    @Test
    void isCurrent() throws Exception {
        List<Element> goals = children(child(descriptor(), "mojos"));
        String page = INTRODUCTION + "| goal | default phase | what it does |\n| --- | --- | --- |\n"
                + goals.stream().map(GoalReferenceIT::summary).collect(Collectors.joining())
                + goals.stream().map(GoalReferenceIT::section).collect(Collectors.joining());
        if (System.getenv("UPDATE_EXPECT") != null) {
            Files.writeString(PAGE, page);
        }
        assertThat(PAGE).content().isEqualToNormalizingNewlines(page);
    }

    private static Element descriptor() throws Exception {
        byte[] xml = new Jar(Sample.ofSheaf("sheaf-maven-plugin", "jar")).bytes("META-INF/maven/plugin.xml");
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml))
                .getDocumentElement();
    }

    private static String summary(Element goal) {
        String name = text(goal, "goal");
        String link = "[`" + name + "`](#" + name.toLowerCase(Locale.ROOT) + ")";
        return row(link, code(text(goal, "phase")), prose(goal).split("(?<=\\.) ")[0]);
    }

    private static String section(Element goal) {
        StringBuilder section = new StringBuilder("\n## " + text(goal, "goal") + "\n\n" + prose(goal) + "\n\n");
        section.append(row("parameter", "default", "property", "meaning")).append(row("---", "---", "---", "---"));
        for (Element parameter : children(child(goal, "parameters"))) {
            // The others take what Maven or the extension knows.
            boolean isForUsers = "true".equals(text(parameter, "editable"))
                    && !text(parameter, "name").startsWith("declared");
            if (isForUsers) {
                Element setting = child(child(goal, "configuration"), text(parameter, "name"));
                String fallback = setting == null ? "" : setting.getAttribute("default-value");
                String property =
                        setting == null ? "" : setting.getTextContent().replaceAll("^\\$\\{|}$", "");
                boolean isRequired = "true".equals(text(parameter, "required")) && fallback.isEmpty();
                section.append(row(
                        code(text(parameter, "name")),
                        isRequired ? "required" : code(fallback),
                        code(property),
                        prose(parameter)));
            }
        }
        return section.toString();
    }

    /** The descriptor has plain text, in which Markdown must not find markup. */
    private static String prose(Element described) {
        return text(described, "description").replaceAll("\\s+", " ").replaceAll("[*_<|$]", "\\\\$0");
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String text(Element parent, String name) {
        return child(parent, name) == null
                ? ""
                : child(parent, name).getTextContent().trim();
    }

    private static Element child(Element parent, String name) {
        return children(parent).stream()
                .filter(it -> name.equals(it.getTagName()))
                .findFirst()
                .orElse(null);
    }

    private static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent == null ? null : parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element) {
                children.add((Element) node);
            }
        }
        return children;
    }
}
