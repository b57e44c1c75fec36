package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One small part of a configuration, with its random choices made. it-tests/README.md lists the statements. */
final class Feature {
    private static final Pattern STATEMENT = Pattern.compile(
            String.join(
                    "|",
                    "set (goal|packaging|groupId|version|release|comma|bndfile) .+",
                    "set artifactId \\S*@id@\\S*",
                    "class \\S+( \\d+( \\S+/)?)?",
                    "with [\\w-]+(\\s.*)?",
                    "(resource|file|project|property|build|parameter) \\S.*",
                    "dependency ([^: ]+:){1,2}[^: ]+( +\\w+)*",
                    "instruction [^: ]+:.*"),
            Pattern.DOTALL);

    private final String name;
    private final List<String> statements = new ArrayList<>();

    /** A line that starts with a blank continues the statement above it, without its first two blanks. */
    Feature(String name, String text) {
        this.name = name;
        for (String statement : text.strip().split("\n+(?=\\S)")) {
            if (statement.isEmpty()) {
                continue;
            }
            if (!STATEMENT.matcher(statement.stripTrailing()).matches()) {
                throw new IllegalArgumentException("In " + name + ", this is no statement: " + statement);
            }
            statements.add(statement.stripTrailing());
        }
    }

    String name() {
        return name;
    }

    List<String> statements() {
        return statements;
    }

    /** What follows the keyword in each statement that has it. */
    List<String> values(String keyword) {
        List<String> values = new ArrayList<>();
        for (String statement : statements) {
            if (statement.startsWith(keyword + " ")) {
                values.add(statement.substring(keyword.length() + 1).replace("\n  ", "\n"));
            }
        }
        return values;
    }
}
