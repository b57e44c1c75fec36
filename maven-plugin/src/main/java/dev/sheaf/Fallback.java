package dev.sheaf;

import java.io.IOException;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.AbstractMojoExecutionException;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginNotFoundException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Runs the goal that Sheaf's stands in for, with the same configuration, on one bndrun. */
final class Fallback {
    private final EngineMojo goal;

    Fallback(EngineMojo goal) {
        this.goal = goal;
    }

    void run(String name, String bndrun) throws IOException {
        BuildPluginManager plugins = goal.component(BuildPluginManager.class);
        try {
            MojoDescriptor old = plugins.getMojoDescriptor(
                    plugin(), name, goal.project().getRemotePluginRepositories(), goal.repositorySession());
            MojoExecution execution = new MojoExecution(
                    old, goal.execution().getExecutionId(), goal.execution().getSource());
            execution.setConfiguration(configuration(old, bndrun));
            plugins.executeMojo(goal.session(), execution);
        } catch (AbstractMojoExecutionException
                | InvalidPluginDescriptorException
                | MojoNotFoundException
                | PluginConfigurationException
                | PluginDescriptorParsingException
                | PluginManagerException
                | PluginNotFoundException
                | PluginResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private Plugin plugin() {
        Plugin plugin =
                goal.declaration() == null ? new Plugin() : goal.declaration().clone();
        String[] key = goal.declaredPlugin().split(":");
        plugin.setGroupId(key[0]);
        plugin.setArtifactId(key[1]);
        plugin.setVersion(goal.declaredVersion());
        return plugin;
    }

    /** Sheaf's goal has the parameters that a user can set under the same names, so only the others need defaults. */
    private Xpp3Dom configuration(MojoDescriptor old, String bndrun) {
        Xpp3Dom configuration = new Xpp3Dom("configuration");
        for (Parameter parameter : old.getParameters()) {
            String name = parameter.getName();
            Xpp3Dom own = goal.execution().getConfiguration().getChild(name);
            PlexusConfiguration usual = old.getMojoConfiguration().getChild(name, false);
            if ("bndruns".equals(name)) {
                Xpp3Dom only = new Xpp3Dom(name);
                only.addChild(element("bndrun", bndrun));
                configuration.addChild(only);
            } else if (own != null) {
                configuration.addChild(new Xpp3Dom(own));
            } else if (usual != null) {
                configuration.addChild(element(name, usual.getAttribute("default-value", usual.getValue(null))));
            }
        }
        return configuration;
    }

    private static Xpp3Dom element(String name, String value) {
        Xpp3Dom element = new Xpp3Dom(name);
        element.setValue(value);
        return element;
    }
}
