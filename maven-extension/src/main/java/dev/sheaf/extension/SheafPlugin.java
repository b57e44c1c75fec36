package dev.sheaf.extension;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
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
import org.eclipse.aether.SessionData;

/** Sheaf's Maven plugin, in the version of this extension. */
final class SheafPlugin {
    private static final String LIBRARY = "dev.sheaf.NativeLibrary";

    private final BuildPluginManager plugins;
    private final Properties replaced;
    private final String version;

    SheafPlugin(BuildPluginManager plugins) throws IOException {
        this.plugins = plugins;
        replaced = read("/dev/sheaf/replaced.properties");
        version = read("/META-INF/maven/dev.sheaf/sheaf-maven-extension/pom.properties")
                .getProperty("version");
    }

    String version() {
        return version;
    }

    /** The goals of a plugin that Sheaf replaces, each with the name of Sheaf's. */
    Map<String, String> goalsReplacing(String groupId, String artifactId) {
        Map<String, String> goals = new LinkedHashMap<>();
        String row = replaced.getProperty(groupId.concat("/").concat(artifactId));
        for (String pair : row == null ? new String[0] : row.split(" +")) {
            goals.put(pair.substring(0, pair.indexOf('>')), pair.substring(pair.indexOf('>') + 1));
        }
        return goals;
    }

    /** The goal that takes the place of an execution's, with the old plugin's dependencies on its class path. */
    MojoDescriptor goal(MavenSession session, MavenProject project, MojoExecution old, String name) throws IOException {
        Plugin plugin = new Plugin();
        plugin.setGroupId("dev.sheaf");
        plugin.setArtifactId("sheaf-maven-plugin");
        plugin.setVersion(version);
        for (Dependency dependency : old.getPlugin().getDependencies()) {
            // That one only chooses the old plugin's engine.
            if (!OlderOutput.isBndlib(dependency)) {
                plugin.addDependency(dependency.clone());
            }
        }
        try {
            MojoDescriptor goal = plugins.getMojoDescriptor(
                    plugin, name, project.getRemotePluginRepositories(), session.getRepositorySession());
            requireLibrary(session, project, goal);
            return goal;
        } catch (InvalidPluginDescriptorException
                | MojoNotFoundException
                | PluginDescriptorParsingException
                | PluginManagerException
                | PluginNotFoundException
                | PluginResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** Loads the native library where the goal will look for it, so that a first success costs nothing. */
    private void requireLibrary(MavenSession session, MavenProject project, MojoDescriptor goal)
            throws IOException, PluginManagerException, PluginResolutionException {
        SessionData known = session.getRepositorySession().getData();
        if (known.get(LIBRARY) == null) {
            MavenSession own = session.clone();
            own.setCurrentProject(project);
            try {
                Method load = plugins.getPluginRealm(own, goal.getPluginDescriptor())
                        .loadClass(LIBRARY)
                        .getDeclaredMethod("load");
                load.setAccessible(true);
                load.invoke(null);
                known.set(LIBRARY, Boolean.TRUE);
            } catch (InvocationTargetException failure) {
                known.set(LIBRARY, String.valueOf(failure.getCause().getMessage()));
            } catch (ReflectiveOperationException failure) {
                known.set(LIBRARY, "The plugin does not fit the extension: " + failure);
            }
        }
        if (known.get(LIBRARY) instanceof String) {
            throw new IOException((String) known.get(LIBRARY));
        }
    }

    private static Properties read(String resource) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = SheafPlugin.class.getResourceAsStream(resource)) {
            properties.load(in);
        }
        return properties;
    }
}
