package dev.sheaf;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.CommandPlugin;
import dev.sheaf.plugin.Plugin;
import dev.sheaf.plugin.PluginManager;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The program behind {@code sheaf plugin}. */
final class CommandHost {
    private static final int FINDINGS = 1;
    private static final int MISUSE = 2;

    private final Map<String, CommandPlugin> commands = new TreeMap<>();

    /** It keeps errors and warnings until the end. */
    private final Analyzer reporter = new Analyzer() {
        @Override
        public void info(String format, Object... arguments) {
            System.err.println(arguments.length == 0 ? format : String.format(format, arguments));
        }
    };

    private CommandHost() {}

    /** The first row has the command's words, and each other row a class, then its properties' keys and values. */
    public static void main(String[] arguments) throws Exception {
        List<List<String>> rows = Json.readRows(System.getenv("SHEAF_COMMAND"));
        CommandHost host = new CommandHost();
        for (List<String> row : rows.subList(1, rows.size())) {
            host.load(row);
        }
        int code = host.run(rows.get(0));
        for (String warning : host.reporter.getWarnings()) {
            System.err.println("warning: " + warning);
        }
        for (String error : host.reporter.getErrors()) {
            System.err.println("error: " + error);
        }
        System.exit(code == 0 && !host.reporter.isOk() ? FINDINGS : code);
    }

    private void load(List<String> row) throws Exception {
        ClassLoader loader = CommandHost.class.getClassLoader();
        try {
            if (!CommandPlugin.class.isAssignableFrom(Class.forName(row.get(0), false, loader))) {
                return;
            }
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            reporter.warning("Failed to load plugin %s: %s. Check the name and the class path.", row.get(0), absent);
            return;
        }
        Map<String, String> properties = new LinkedHashMap<>();
        for (int at = 1; at + 1 < row.size(); at += 2) {
            properties.put(row.get(at), row.get(at + 1));
        }
        Plugin plugin = PluginManager.loadPlugin(row.get(0), loader);
        plugin.setReporter(reporter);
        PluginManager.configurePlugin(plugin, properties);
        for (String command : ((CommandPlugin) plugin).getCommands()) {
            commands.putIfAbsent(command, (CommandPlugin) plugin);
        }
    }

    private int run(List<String> words) throws Exception {
        if (words.isEmpty()) {
            for (Map.Entry<String, CommandPlugin> command : commands.entrySet()) {
                System.out.println(command.getValue().getUsage(command.getKey()));
                System.out.println("    " + command.getValue().getHelp(command.getKey()));
            }
            return 0;
        }
        String name = words.get(0);
        if (!commands.containsKey(name)) {
            reporter.error("No plugin has the command %s. There are %s.", name, commands.keySet());
            return MISUSE;
        }
        commands.get(name).execute(name, words.subList(1, words.size()).toArray(new String[0]));
        return 0;
    }
}
