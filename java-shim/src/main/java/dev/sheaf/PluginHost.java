package dev.sheaf;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;

/**
 * Carries out the engine's orders to Java plugins, and passes their questions back. Only types of the JDK pass from
 * here to a plugin's side, which may lie in another class loader.
 */
final class PluginHost implements Runnable, UnaryOperator<List<List<String>>> {
    private final Conversation conversation;
    private final ClassLoader loader;
    private final Object programHooks;

    /** A nested build, as {@code -make} starts one, has plugins of its own. */
    private final Deque<PluginSet> builds = new ArrayDeque<>();

    private boolean mayAsk;

    /** The hooks are those of the program that started the build, or null. */
    PluginHost(Conversation conversation, ClassLoader loader, Object programHooks) {
        this.conversation = conversation;
        this.loader = loader;
        this.programHooks = programHooks;
    }

    static Conversation start(ClassLoader loader) {
        Conversation conversation = new Conversation();
        Thread thread = new Thread(new PluginHost(conversation, loader, null), "sheaf-plugins");
        thread.setDaemon(true);
        thread.start();
        return conversation;
    }

    @Override
    public void run() {
        obeyUntilFinished();
    }

    /** Returns true when a program's bundle is finished. The engine then waits for questions until {@link #resume}. */
    boolean obeyUntilFinished() {
        for (List<List<String>> order = conversation.nextOrder(); order != null; order = conversation.nextOrder()) {
            String verb = order.get(0).get(1);
            allowQuestions(!Arrays.asList("open", "list", "close").contains(verb));
            List<List<String>> reply = guarded(order);
            if ("finish".equals(verb)) {
                return true;
            }
            allowQuestions(false);
            conversation.reply(reply);
        }
        return false;
    }

    void resume() {
        allowQuestions(false);
        conversation.reply(PluginSet.reply("done"));
        obeyUntilFinished();
    }

    /** Asks the engine, from any thread of a plugin. */
    @Override
    public synchronized List<List<String>> apply(List<List<String>> question) {
        if (!mayAsk) {
            throw new IllegalStateException("The build can be used only while Sheaf is calling a plugin");
        }
        conversation.reply(question);
        List<List<String>> answer = conversation.nextOrder();
        if (answer == null) {
            throw new IllegalStateException("The build was stopped");
        } else if ("refusal".equals(answer.get(0).get(1))) {
            throw new IllegalArgumentException(answer.get(0).get(2));
        }
        return answer.subList(1, answer.size());
    }

    private synchronized void allowQuestions(boolean isAllowed) {
        mayAsk = isAllowed;
    }

    /** Whatever a plugin throws, an error too, becomes a reply. */
    private List<List<String>> guarded(final List<List<String>> order) {
        FutureTask<List<List<String>>> task = new FutureTask<>(new Callable<List<List<String>>>() {
            @Override
            public List<List<String>> call() throws Exception {
                return obey(order);
            }
        });
        task.run();
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException failure) {
            return threw(failure);
        }
    }

    private List<List<String>> obey(List<List<String>> order) throws Exception {
        List<String> head = order.get(0);
        if ("open".equals(head.get(1))) {
            boolean isProgram = Boolean.parseBoolean(head.get(head.size() - 1));
            builds.push(new PluginSet(order, this, loader, isProgram ? programHooks : null));
            return PluginSet.reply("done");
        }
        return ("close".equals(head.get(1)) ? builds.pop() : builds.element()).obey(order);
    }

    /** The exception with its causes, the frame that threw, and the whole trace. */
    private static List<List<String>> threw(Throwable wrapped) {
        Throwable thrown = wrapped;
        while ((thrown instanceof ExecutionException || thrown instanceof InvocationTargetException)
                && thrown.getCause() != null) {
            thrown = thrown.getCause();
        }
        StringBuilder causes = new StringBuilder();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<Throwable, Boolean>());
        for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
            causes.append(causes.length() == 0 ? "" : "\ncaused by ").append(cause);
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return PluginSet.reply("threw", causes.toString(), usersFrame(thrown), trace.toString());
    }

    private static String usersFrame(Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (!frame.getClassName().matches("(java|jdk|sun|aQute|dev\\.sheaf\\.plugin)\\..*|dev\\.sheaf\\.[^.]*")) {
                return "at " + frame;
            }
        }
        return "while it was loaded";
    }
}
