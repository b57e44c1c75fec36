package dev.sheaf.extension;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;

/** The table of the goals that Sheaf replaces. */
final class ReplacedGoals {
    private final Properties rows = new Properties();

    ReplacedGoals() throws IOException {
        try (InputStream in = ReplacedGoals.class.getResourceAsStream("/dev/sheaf/replaced.properties")) {
            rows.load(in);
        }
    }

    /** A plugin's goals, each with the name of Sheaf's. It is empty for a plugin that Sheaf does not replace. */
    Map<String, String> of(String groupId, String artifactId) {
        Map<String, String> goals = new LinkedHashMap<>();
        String row = rows.getProperty(groupId.concat("/").concat(artifactId));
        for (String pair : row == null ? new String[0] : row.split(" +")) {
            goals.put(pair.substring(0, pair.indexOf('>')), pair.substring(pair.indexOf('>') + 1));
        }
        return goals;
    }
}
