package dev.sheaf.plugin;

/** Adds commands to {@code sheaf plugin}. It has the terminal's input and output. A build never calls it. */
public interface CommandPlugin extends Plugin {
    /** Runs one of its commands. If it throws, or reports an error, the exit code is 1. */
    void execute(String command, String[] arguments) throws Exception;

    /** The names of its commands. */
    String[] getCommands();

    /** What a command does. */
    String getHelp(String command);

    /** How a command is written, such as {@code greet NAME}. */
    String getUsage(String command);
}
