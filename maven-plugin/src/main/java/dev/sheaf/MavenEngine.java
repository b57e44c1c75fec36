package dev.sheaf;

import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** The engine, with the services that only Maven can give it. */
final class MavenEngine extends Engine {
    private final EngineMojo goal;

    MavenEngine(EngineMojo goal) {
        this.goal = goal;
    }

    @Override
    List<List<String>> serve(String service, List<List<String>> request) throws IOException {
        List<String> first = request.get(0);
        if ("resolve".equals(service)) {
            return Collections.singletonList(goal.resolver().classPath(first.subList(1, first.size())));
        } else if ("download".equals(service)) {
            return Collections.singletonList(Network.download(goal.repositorySession(), first));
        }
        return super.serve(service, request);
    }
}
