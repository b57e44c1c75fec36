package dev.sheaf.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Reads the engine's orders for the plugins of one kind. The engine decides which plugin runs when. */
abstract class Hooks {
    /** Those that the last {@code list} numbered. */
    private final List<Object> listed = new ArrayList<>();

    /** Those that {@code -plugin} named. */
    private final List<Object> loaded = new ArrayList<>();

    /** The context class loader is that of the plugins. */
    final List<List<String>> obey(List<List<String>> order, UnaryOperator<List<List<String>>> engine) throws Exception {
        List<String> words = order.get(0).subList(1, order.get(0).size());
        connect(new Link(engine));
        switch (words.get(0)) {
            case "load":
            case "load-bndlib":
                return load(words.get(1), order);
            case "start":
                start();
                break;
            case "list":
                return list(words.get(1));
            case "run":
                Object plugin = listed.get(Integer.parseInt(words.get(2).split(":")[1]));
                return reply(run(words.get(1), plugin, order.get(1), words.get(words.size() - 1)) ? "rescan" : "done");
            case "close":
                close(loaded);
                break;
            default:
                break;
        }
        return Collections.emptyList();
    }

    abstract void connect(Link link);

    /** The interface that the class has and Sheaf never calls, or null. */
    abstract String unsupported(Class<?> type);

    abstract Object add(Class<?> type, Map<String, String> attributes) throws Exception;

    /** All plugins are loaded. */
    abstract void start() throws Exception;

    abstract List<?> pluginsFor(String hook) throws Exception;

    /** Its ordering and its priority. */
    abstract int[] rank(String hook, Object plugin) throws Exception;

    /** Returns whether the classes must be scanned again. While the revision stays, so does the build. */
    abstract boolean run(String hook, Object plugin, List<String> arguments, String revision) throws Exception;

    /** Ends the build for the plugins that it loaded. */
    void close(List<Object> plugins) throws Exception {
        for (Object plugin : plugins) {
            if (plugin instanceof AutoCloseable) {
                ((AutoCloseable) plugin).close();
            }
        }
    }

    private List<List<String>> load(String name, List<List<String>> order) throws Exception {
        Class<?> type;
        try {
            type = Class.forName(name, true, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException absent) {
            return reply("missing");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (List<String> row : order) {
            if ("attribute".equals(row.get(0))) {
                attributes.put(row.get(1), row.get(2));
            }
        }
        if (unsupported(type) != null) {
            return reply("unsupported", unsupported(type));
        }
        loaded.add(add(type, attributes));
        return reply("done");
    }

    private List<List<String>> list(String hook) throws Exception {
        listed.clear();
        List<List<String>> rows = new ArrayList<>();
        for (Object plugin : pluginsFor(hook)) {
            String id = getClass().getSimpleName() + ":" + listed.size();
            int[] rank = rank(hook, plugin);
            rows.add(Arrays.asList("plugin", id, plugin.getClass().getName(), "" + rank[0], "" + rank[1]));
            listed.add(plugin);
        }
        return rows;
    }

    private static List<List<String>> reply(String... cells) {
        return Collections.singletonList(Arrays.asList(cells));
    }
}
