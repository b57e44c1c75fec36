package dev.sheaf.extension;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginNotFoundException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.SessionData;

/** Sheaf's Maven plugin, in the version of this extension. */
final class SheafPlugin {
    static final String KEY = "dev.sheaf:sheaf-maven-plugin";

    private static final String MISFIT = "The plugin does not fit the extension: ";

    private final BuildPluginManager plugins;
    private final PlexusContainer container;
    private final ReplacedGoals replaced;
    private final String version;

    SheafPlugin(BuildPluginManager plugins, PlexusContainer container) throws IOException {
        this.plugins = plugins;
        this.container = container;
        replaced = new ReplacedGoals();
        version = version();
    }

    static String version() throws IOException {
        Properties properties = new Properties();
        try (InputStream in = SheafPlugin.class.getResourceAsStream(
                "/META-INF/maven/dev.sheaf/sheaf-maven-extension/pom.properties")) {
            properties.load(in);
        }
        return properties.getProperty("version");
    }

    /** The goals of a plugin that Sheaf replaces, each with the name of Sheaf's. */
    Map<String, String> goalsReplacing(String groupId, String artifactId) {
        return replaced.of(groupId, artifactId);
    }

    /** The goal that takes the place of an execution's, with the old plugin's dependencies on its class path. */
    MojoDescriptor goal(MavenSession session, MavenProject project, MojoExecution old, String name) throws IOException {
        Plugin plugin = new Plugin();
        plugin.setGroupId("dev.sheaf");
        plugin.setArtifactId("sheaf-maven-plugin");
        plugin.setVersion(version);
        for (Dependency dependency : old.getPlugin().getDependencies()) {
            // That one only chooses the old plugin's engine.
            if (!dependency.getManagementKey().startsWith("biz.aQute.bnd:biz.aQute.bndlib:")) {
                plugin.addDependency(dependency.clone());
            }
        }
        try {
            return plugins.getMojoDescriptor(
                    plugin, name, project.getRemotePluginRepositories(), session.getRepositorySession());
        } catch (InvalidPluginDescriptorException
                | MojoNotFoundException
                | PluginDescriptorParsingException
                | PluginNotFoundException
                | PluginResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /**
     * The engine's answer to whether {@code goal} may replace {@code old}: lines for the log, and {@code replace} for
     * yes. Asking loads the native library where the goal will look for it, so that a first success costs nothing.
     */
    @SuppressWarnings("unchecked")
    List<List<String>> ask(
            MavenSession session, MavenProject project, MojoExecution old, MojoDescriptor goal, String compatibility)
            throws IOException {
        List<Object> question =
                new ArrayList<Object>(Arrays.asList(KEY, old.getPlugin().getId(), compatibility));
        for (Dependency dependency : old.getPlugin().getDependencies()) {
            question.add(Arrays.asList(dependency.getManagementKey(), dependency.getVersion()));
        }
        SessionData known = session.getRepositorySession().getData();
        if (known.get(question) == null) {
            Collection<String> goals =
                    goalsReplacing(old.getGroupId(), old.getArtifactId()).keySet();
            try {
                Method ask = load(session, project, goal, "dev.sheaf.Replacement")
                        .getDeclaredMethod("ask", String.class, MojoExecution.class, String.class, Collection.class);
                ask.setAccessible(true);
                known.set(question, ask.invoke(null, version, old, compatibility, goals));
            } catch (InvocationTargetException failure) {
                known.set(question, String.valueOf(failure.getCause().getMessage()));
            } catch (ReflectiveOperationException failure) {
                known.set(question, MISFIT + failure);
            }
        }
        if (known.get(question) instanceof String) {
            throw new IOException((String) known.get(question));
        }
        return (List<List<String>>) known.get(question);
    }

    /** What compares the results of {@code replacement} with those of the execution that it runs beside. */
    MojoExecutionListener trial(MavenSession session, MavenProject project, MojoExecution replacement)
            throws IOException {
        try {
            Constructor<?> trial = load(session, project, replacement.getMojoDescriptor(), "dev.sheaf.Trial")
                    .getDeclaredConstructor(PlexusContainer.class, MojoExecution.class);
            trial.setAccessible(true);
            return (MojoExecutionListener) trial.newInstance(container, replacement);
        } catch (ReflectiveOperationException failure) {
            throw new IOException(MISFIT + failure, failure);
        }
    }

    private Class<?> load(MavenSession session, MavenProject project, MojoDescriptor goal, String name)
            throws ClassNotFoundException, IOException {
        MavenSession own = session.clone();
        own.setCurrentProject(project);
        try {
            return plugins.getPluginRealm(own, goal.getPluginDescriptor()).loadClass(name);
        } catch (PluginManagerException | PluginResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
