package dev.sheaf.extension;

import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;

/** Tells the trial that runs beside an execution, if there is one, when that execution starts and ends. */
@Named("sheaf-trials")
@Singleton
public final class Trials implements MojoExecutionListener {
    private static final String STARTED = "sheaf.trial";

    static void add(MavenSession session, MojoExecution execution, MojoExecutionListener trial) {
        session.getRepositorySession().getData().set(execution, trial);
    }

    static boolean haveStarted(MavenSession session) {
        return session.getRepositorySession().getData().get(STARTED) != null;
    }

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        if (of(event) != null) {
            event.getSession().getRepositorySession().getData().set(STARTED, Boolean.TRUE);
            of(event).beforeMojoExecution(event);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) throws MojoExecutionException {
        if (of(event) != null) {
            of(event).afterMojoExecutionSuccess(event);
        }
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {
        if (of(event) != null) {
            of(event).afterExecutionFailure(event);
        }
    }

    private static MojoExecutionListener of(MojoExecutionEvent event) {
        Object trial = event.getSession().getRepositorySession().getData().get(event.getExecution());
        return trial instanceof MojoExecutionListener ? (MojoExecutionListener) trial : null;
    }
}
