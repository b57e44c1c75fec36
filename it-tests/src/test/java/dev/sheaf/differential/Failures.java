package dev.sheaf.differential;

import java.util.List;
import java.util.regex.Pattern;

/** Failed builds as answers, for goals whose task includes saying no. */
final class Failures {
    private static final Pattern CRASH = Pattern.compile(
            "NullPointerException|Cannot invoke|String index out of|Unclosed group|" + Reactor.INTERRUPTED);

    /** What Maven and the plugin put around a message, and the list of a temporary workspace's repositories. */
    private static final Pattern TRIMMINGS = Pattern.compile(
            "^Error +: (Exception: )?|(\\w+\\.)+\\w+Exception: | -> (\\[Help|error=).*|(?<=Not found in) \\[.*");

    private Failures() {}

    /** Whether the build succeeded, or failed without a crash. */
    static boolean isAnswer(Outcome old) {
        return old.failure().filter(CRASH.asPredicate()).isEmpty();
    }

    /** A difference if only one side fails, or if Sheaf's first error lacks the words of the old plugin's. */
    static List<Difference> compare(Outcome old, Outcome sheaf) {
        String left = TRIMMINGS.matcher(old.failure().orElse("")).replaceAll("").strip();
        String right = sheaf.failure().orElse("");
        if (old.failure().isPresent() != sheaf.failure().isPresent()) {
            String who = old.failure().isPresent() ? "only the old plugin" : "Sheaf";
            return List.of(new Difference(who + " fails: " + Report.gist(left + right), left, right));
        }
        return right.contains(left) ? List.of() : List.of(new Difference("wording: " + Report.gist(left), left, right));
    }
}
