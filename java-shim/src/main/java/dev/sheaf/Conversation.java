package dev.sheaf;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Two threads that take turns: the engine's gives orders, and the plugins' replies. */
final class Conversation {
    private static final List<List<String>> END = Collections.singletonList(Arrays.asList("plugin", "end"));

    private final BlockingQueue<List<List<String>>> orders = new LinkedBlockingQueue<>();
    private final BlockingQueue<List<List<String>>> replies = new LinkedBlockingQueue<>();
    private volatile boolean isOver;

    /** Gives an order, and waits for the reply. */
    List<List<String>> order(List<List<String>> order) throws IOException {
        orders.add(order);
        List<List<String>> reply = take(replies);
        if (reply == null) {
            throw new InterruptedIOException("the build was stopped");
        }
        return reply;
    }

    /** Waits for an order. Null means that none will come. */
    List<List<String>> nextOrder() {
        return take(orders);
    }

    void reply(List<List<String>> reply) {
        replies.add(reply);
    }

    /** Wakes both sides for good. */
    void end() {
        isOver = true;
        orders.add(END);
        replies.add(END);
    }

    private List<List<String>> take(BlockingQueue<List<List<String>>> queue) {
        try {
            List<List<String>> rows = isOver ? END : queue.take();
            return isOver ? null : rows;
        } catch (InterruptedException stop) {
            end();
            Thread.currentThread().interrupt();
            return null;
        }
    }
}
