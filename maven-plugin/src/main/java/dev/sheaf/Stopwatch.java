package dev.sheaf;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;

/**
 * Times the goals that run from now on, and leaves the milliseconds with their project. No code of Sheaf's runs before
 * the first module's {@code compare}, so that module's goals have no time.
 */
final class Stopwatch extends BuildListener {
    private static final String KEY = "sheaf.millis";

    private final Map<MojoExecution, Long> starts = new ConcurrentHashMap<>();

    /** The name of the project's context value. */
    static String key(String plugin, String goal, String id) {
        return String.join(":", KEY, plugin, goal, id);
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        if ("mojoStarted".equals(method.getName())) {
            starts.put(((ExecutionEvent) arguments[0]).getMojoExecution(), System.currentTimeMillis());
        } else if ("mojoSucceeded".equals(method.getName())) {
            ExecutionEvent event = (ExecutionEvent) arguments[0];
            MojoExecution goal = event.getMojoExecution();
            Long start = starts.remove(goal);
            if (start != null) {
                String key = key(goal.getArtifactId(), goal.getGoal(), goal.getExecutionId());
                event.getProject().setContextValue(key, (int) (System.currentTimeMillis() - start));
            }
        }
        return passOn(method, arguments);
    }
}
