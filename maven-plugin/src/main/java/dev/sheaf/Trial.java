package dev.sheaf;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;

/**
 * Calls the engine before and after one execution of a replaced plugin. Sheaf's extension makes it under
 * {@code -Dsheaf.extension=compare}. What keeps it from comparing becomes a finding, and the build goes on.
 */
final class Trial implements MojoExecutionListener {
    private final PlexusContainer container;

    /** The execution that would take the old one's place. */
    private final MojoExecution replacement;

    private CompareMojo compare;

    /** Null unless the engine has taken its snapshot. It describes the project as the old plugin finds it. */
    private Json request;

    private long started;

    Trial(PlexusContainer container, MojoExecution replacement) {
        this.container = container;
        this.replacement = replacement;
    }

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        started = System.nanoTime();
        Executions executions;
        try {
            executions = new Executions(
                    event.getSession(),
                    replacement.getMojoDescriptor().getPluginDescriptor(),
                    container.lookup(LifecycleExecutor.class),
                    container.lookup(MavenPluginManager.class));
            compare = (CompareMojo) executions.direct("compare");
        } catch (ComponentLookupException | IOException failure) {
            throw new MojoExecutionException("Sheaf's plugin does not fit this Maven", failure);
        }
        new Summary(compare).join(event.getSession());
        if (!Executions.isBundling(replacement.getMojoDescriptor())) {
            return;
        }
        try {
            MojoExecution old = event.getExecution();
            Json own = compare.describeModule(compare.newRequest().object("trial"));
            own.object("execution").put("replaced", old.getArtifactId() + " " + old.getVersion());
            executions.describe(own, replacement);
            int known = Summary.findings(event.getProject()).size();
            send(own.put("ownMillis", millis()));
            if (Summary.findings(event.getProject()).size() == known) {
                request = own;
                // Maven tells no listener when a goal fails in the ordinary way, so this stands until it succeeds.
                giveUp("the old plugin failed");
            }
        } catch (IOException | MojoFailureException failure) {
            giveUp("Sheaf failed: ".concat(String.valueOf(failure.getMessage())));
        }
        started = System.nanoTime();
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        if (request == null) {
            return;
        }
        Summary.dropLast(compare.project());
        try {
            send(request.put("oldMillis", millis()));
        } catch (IOException | MojoFailureException failure) {
            giveUp("Sheaf failed: ".concat(String.valueOf(failure.getMessage())));
        }
        request = null;
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {
        request = null;
    }

    /** Maven has made the old plugin's class loader the thread's, where the user's Java plugins would find it. */
    private void send(Json json) throws IOException, MojoFailureException {
        Thread thread = Thread.currentThread();
        ClassLoader former = thread.getContextClassLoader();
        thread.setContextClassLoader(Trial.class.getClassLoader());
        try {
            compare.send(json);
        } finally {
            thread.setContextClassLoader(former);
        }
    }

    private void giveUp(String obstacle) {
        Json finding =
                new Json().object(null).put("obstacle", obstacle).put("failOnDifference", compare.failsOnDifference());
        Summary.keep(compare.project(), finding.put("isTrial", true).toString());
    }

    private int millis() {
        return (int) TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    }
}
