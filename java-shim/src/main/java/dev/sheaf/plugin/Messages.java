package dev.sheaf.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Messages on their way to the engine. Those that come before the build wait for it. */
final class Messages {
    private final Draft draft;
    private final List<String[]> waiting = new ArrayList<>();
    private Severity limit = Severity.ERROR;

    Messages(Draft draft) {
        this.draft = draft;
    }

    /** No message from now on weighs more. */
    void limit(Severity severity) {
        limit = severity;
    }

    /** Without a severity it is for the debug log. */
    synchronized void add(Severity severity, String format, Object... arguments) {
        Severity capped = severity != null && severity.compareTo(limit) > 0 ? limit : severity;
        String kind = capped == null ? "debug" : capped.name().toLowerCase(Locale.ROOT);
        String text = arguments.length == 0 ? format : String.format(Locale.ROOT, format, arguments);
        waiting.add(new String[] {"message", kind, String.valueOf(text)});
        if (draft.isConnected()) {
            send();
        }
    }

    synchronized void send() {
        while (!waiting.isEmpty()) {
            draft.link().ask(waiting.remove(0));
        }
    }

    synchronized List<String> list(String kind) {
        List<String> texts = new ArrayList<>();
        for (String[] message : waiting) {
            if (message[1].equals(kind)) {
                texts.add(message[2]);
            }
        }
        if (draft.isConnected()) {
            for (List<String> row : draft.link().ask("messages", kind)) {
                texts.add(row.get(0));
            }
        }
        return texts;
    }
}
