package dev.sheaf.extension;

import dev.sheaf.JarReplacement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.PluginManagement;
import org.apache.maven.project.MavenProject;
import org.slf4j.LoggerFactory;

/** What the extension does at the start and the end of a build. */
@Named("sheaf-sessions")
@Singleton
public final class Sessions extends AbstractMavenLifecycleParticipant {
    private static final String KEY = "sheaf.session";
    private static final String PREFIX = "sheaf:";

    /** Leaves the session with each project, because the threads of a parallel build have no other way to it. */
    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        for (MavenProject project : session.getProjects()) {
            project.setContextValue(KEY, session);
        }
        if (LeanRealms.isWanted(session.getRepositorySession())) {
            new JarReplacement().afterProjectsRead(session);
        }
        List<String> goals = new ArrayList<>();
        for (String goal : session.getGoals()) {
            goals.add(goal.startsWith(PREFIX) ? withoutPrefix(session, goal) : goal);
        }
        if (!goals.equals(session.getGoals())) {
            session.getRequest().setGoals(goals);
        }
    }

    /** A trial that never began has no summary, and must not pass for one that found nothing. */
    @Override
    public void afterSessionEnd(MavenSession session) {
        MavenProject top = session.getTopLevelProject();
        if (top != null && Substitution.isTrial(session, top) && !Trials.haveStarted(session)) {
            LoggerFactory.getLogger(Sessions.class)
                    .warn("Sheaf compared nothing: it ran beside no goal of a plugin that it replaces");
        }
    }

    /** Null where a tool plans a build without starting one. */
    static MavenSession of(MavenProject project) {
        return (MavenSession) project.getContextValue(KEY);
    }

    /** A user property, or else a system property, or else one of the POM. */
    static String property(MavenSession session, MavenProject project, String name) {
        String inPom = project.getProperties().getProperty(name);
        return session.getUserProperties()
                .getProperty(name, session.getSystemProperties().getProperty(name, inPom));
    }

    /** Maven looks for a prefix only among the POM's plugins, and in the groups that settings.xml names. */
    private static String withoutPrefix(MavenSession session, String goal) throws MavenExecutionException {
        String rest = goal.substring(PREFIX.length());
        if (rest.indexOf(':') >= 0) {
            // It is sheaf:VERSION:goal, or else a plugin whose group has that name.
            return Character.isDigit(rest.charAt(0)) ? String.join(":", SheafPlugin.KEY, rest) : goal;
        }
        MavenProject top = session.getTopLevelProject();
        PluginManagement managed = top.getPluginManagement();
        if (top.getPlugin(SheafPlugin.KEY) != null
                || managed != null && managed.getPluginsAsMap().containsKey(SheafPlugin.KEY)) {
            return goal;
        }
        try {
            return String.join(":", SheafPlugin.KEY, SheafPlugin.version(), rest);
        } catch (IOException failure) {
            throw new MavenExecutionException("Cannot read the version of Sheaf's extension", failure);
        }
    }
}
