package dev.sheaf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * A build that a Java program starts through {@code dev.sheaf.plugin.Analyzer}. Plugins run on the program's thread,
 * and the engine on another, where it keeps the result until this is closed.
 */
final class Program extends Engine implements Closeable {
    private final Conversation conversation = new Conversation();
    private final PluginHost host;

    /** Builds. The setup has the members of the request, as strings, lists and maps. */
    Program(boolean isBuild, Map<String, Object> setup, Object hooks) throws IOException {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        host = new PluginHost(conversation, context == null ? Program.class.getClassLoader() : context, hooks);
        final Json request = request(isBuild, setup);
        FutureTask<List<List<String>>> engine = new FutureTask<>(new Callable<List<List<String>>>() {
            @Override
            public List<List<String>> call() throws IOException {
                try {
                    return Program.this.call(request);
                } finally {
                    conversation.end();
                }
            }
        });
        Thread thread = new Thread(engine, "sheaf-engine");
        thread.setDaemon(true);
        thread.start();
        try {
            if (!host.obeyUntilFinished()) {
                throw new IOException("The build ended early: " + engine.get());
            }
        } catch (ExecutionException failure) {
            throw new IOException(failure.getCause().getMessage(), failure.getCause());
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new IOException("The build was stopped", stop);
        }
    }

    @Override
    public void close() {
        host.resume();
    }

    @Override
    List<List<String>> serve(String service, List<List<String>> request) throws IOException {
        // A program resolves nothing: what its plugins need is on its class path.
        return "resolve".equals(service) ? Collections.<List<String>>emptyList() : super.serve(service, request);
    }

    @Override
    Conversation startPlugins() {
        return conversation;
    }

    private static Json request(boolean isBuild, Map<String, Object> setup) {
        Json request = new Json().object(null).object("program").put("isBuild", isBuild);
        request.object("setup").strings("system", System.getProperties());
        for (Map.Entry<String, Object> member : setup.entrySet()) {
            Object value = member.getValue();
            if (value instanceof Map) {
                request.strings(member.getKey(), (Map<?, ?>) value);
            } else if (value instanceof List) {
                request.strings(member.getKey(), (List<?>) value);
            } else {
                request.put(member.getKey(), value);
            }
        }
        return request;
    }
}
