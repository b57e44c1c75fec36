package dev.sheaf.extension;

import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Leaves the session with each project, because the threads of a parallel build have no other way to it. */
@Named("sheaf-sessions")
@Singleton
public final class Sessions extends AbstractMavenLifecycleParticipant {
    private static final String KEY = "sheaf.session";

    @Override
    public void afterProjectsRead(MavenSession session) {
        for (MavenProject project : session.getProjects()) {
            project.setContextValue(KEY, session);
        }
    }

    /** Null where a tool plans a build without starting one. */
    static MavenSession of(MavenProject project) {
        return (MavenSession) project.getContextValue(KEY);
    }
}
