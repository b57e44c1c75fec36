package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;

/** The engine, with the services that only Maven can give it. */
final class MavenEngine extends Engine {
    private final EngineMojo goal;
    private final List<String> lent;
    private ClassLoader plugins;

    MavenEngine(EngineMojo goal, List<String> lent) {
        this.goal = goal;
        this.lent = lent;
    }

    @Override
    Conversation startPlugins() {
        return plugins == null ? super.startPlugins() : PluginHost.start(plugins);
    }

    @Override
    List<List<String>> serve(String service, List<List<String>> request) throws IOException {
        List<String> first = request.get(0);
        List<List<String>> rows = request.subList(1, request.size());
        switch (service) {
            case "resolve":
                return Collections.singletonList(goal.resolver().classPath(first.subList(1, first.size())));
            case "dependency":
                return Collections.singletonList(goal.resolver().dependency(first.get(1)));
            case "download":
                return Collections.singletonList(Network.download(goal.repositorySession(), first));
            case "artifact":
                return new Artifacts(goal).answer(first, rows);
            case "origin":
                return new Origins(goal).answer(first, rows);
            case "transfer":
                return Collections.singletonList(new Transfer(goal).perform(first));
            case "claim":
                return Collections.singletonList(claim(request.get(1)));
            case "model":
                return Collections.singletonList(model(first.get(1), first.subList(2, first.size())));
            case "log":
                return Collections.singletonList(log(rows));
            case "fallback":
                new Fallback(goal).run(first.get(1), first.get(2));
                return Collections.emptyList();
            default:
                return serveInShim(service, request);
        }
    }

    /** A daemon or an IDE stops a build by interrupting its thread. */
    private List<String> log(List<List<String>> steps) throws IOException {
        try {
            goal.carryOut(steps);
        } catch (MojoFailureException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        return Collections.singletonList(Thread.currentThread().isInterrupted() ? "stopped" : "done");
    }

    private List<List<String>> serveInShim(String service, List<List<String>> request) throws IOException {
        if ("plugin".equals(service) && plugins == null && !lent.isEmpty()) {
            plugins = withLentJars((URLClassLoader) Engine.class.getClassLoader());
        }
        return super.serve(service, request);
    }

    private List<String> model(String root, List<String> steps) {
        return ModelPath.follow(
                "project".equals(root) ? goal.project() : goal.session().getSettings(), steps);
    }

    /** The record lives in the session, which the threads of a build share and a daemon makes anew for each build. */
    private List<String> claim(List<String> topics) {
        List<String> won = new ArrayList<>();
        for (String topic : topics) {
            if (goal.repositorySession().getData().set("sheaf.said ".concat(topic), null, Boolean.TRUE)) {
                won.add(topic);
            }
        }
        return won;
    }

    /** It lists Sheaf's own jars too, because a plugin for bndlib gets all that it lists loaded again. */
    private ClassLoader withLentJars(URLClassLoader own) throws IOException {
        List<URL> urls = new ArrayList<>(Arrays.asList(own.getURLs()));
        for (String file : goal.resolver().classPath(lent)) {
            urls.add(new File(file).toURI().toURL());
        }
        return new URLClassLoader(urls.toArray(new URL[0]), own);
    }
}
