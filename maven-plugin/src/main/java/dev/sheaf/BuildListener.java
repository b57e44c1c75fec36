package dev.sheaf;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;

/** Hears the events of a build that is under way, ahead of the listener that writes Maven's log. */
abstract class BuildListener implements InvocationHandler {
    private ExecutionListener next;

    /** Does nothing if the build has one of this kind. Returns false where Maven's host has no listener to join. */
    final boolean join(MavenSession session) {
        MavenExecutionRequest request = session.getRequest();
        synchronized (request) {
            next = request.getExecutionListener();
            // The name stands for the class, which a build may load more than once.
            if (next != null
                    && session.getRepositorySession().getData().set(getClass().getName(), null, Boolean.TRUE)) {
                Class<?>[] types = {ExecutionListener.class};
                request.setExecutionListener(
                        (ExecutionListener) Proxy.newProxyInstance(getClass().getClassLoader(), types, this));
            }
            return next != null;
        }
    }

    final Object passOn(Method method, Object[] arguments) throws ReflectiveOperationException {
        return method.invoke(next, arguments);
    }
}
