package dev.sheaf;

import java.io.File;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The parameters of the goals that read {@code .bndrun} files. */
abstract class BndrunMojo extends EngineMojo {
    /**
     * The bndrun files: each {@code bndrun} is a path in the project, and {@code include} and {@code exclude} are
     * patterns in {@code bndrunDir}. The default is {@code *.bndrun}.
     */
    @Parameter
    private PlexusConfiguration bndruns;

    /** The folder in which bndrun files are looked for. */
    @Parameter(defaultValue = "${project.basedir}")
    private File bndrunDir;

    /**
     * Further jars that a bndrun may take: each {@code bundle} is a path, and {@code include} and {@code exclude} are
     * patterns.
     */
    @Parameter
    private PlexusConfiguration bundles;

    /** Whether a bndrun may take its bundles from the project's dependencies. */
    @Parameter(defaultValue = "true")
    private boolean useMavenDependencies;

    /** Whether resolving lists the bundles that only an optional requirement asks for. */
    @Parameter(defaultValue = "true")
    private boolean reportOptional;

    /**
     * Adds the model and the shared parameters to the open object. That of the parameters stays open for more. The two
     * that are given have another property in each of bnd's plugins.
     */
    final Json describeBndruns(Json request, List<String> scopes, boolean includeDependencyManagement) {
        describeWithParents(request);
        request.object("parameters");
        ModelWriter.xml(request, "configuration", execution().getConfiguration());
        ModelWriter.xml(
                request, "compiler", written("org.apache.maven.plugins:maven-compiler-plugin", "default-compile"));
        Xpp3Dom own = written(declaredPlugin(), execution().getExecutionId());
        request.array("configured");
        for (int at = 0; own != null && at < own.getChildCount(); at++) {
            request.put(null, own.getChild(at).getName());
        }
        request.end().array("attached");
        for (Artifact attached : project().getAttachedArtifacts()) {
            request.put(null, attached.getFile());
        }
        request.end();
        if (includeDependencyManagement && project().getDependencyManagement() != null) {
            managed(request);
        }
        return request.put("bndrunDir", bndrunDir)
                .put("useMavenDependencies", useMavenDependencies)
                .strings("scopes", scopes)
                .put("reportOptional", reportOptional)
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("finalName", project().getBuild().getFinalName())
                .put("declaredPlugin", declaredPlugin());
    }

    /** The jar that has the classes of {@code dev.sheaf.launcher}. */
    final File launcher() {
        return execution()
                .getMojoDescriptor()
                .getPluginDescriptor()
                .getPluginArtifact()
                .getFile();
    }

    private void managed(Json request) {
        request.array("managed");
        for (Dependency managed : project().getDependencyManagement().getDependencies()) {
            request.array(null)
                    .put(null, resolver().coordinates(managed))
                    .put(null, managed.getScope() == null ? "" : managed.getScope())
                    .end();
        }
        request.end();
    }

    /** The configuration of an execution as the POM has it, without defaults. */
    private Xpp3Dom written(String pluginKey, String executionId) {
        for (PluginContainer plugins :
                new PluginContainer[] {project().getBuild(), project().getPluginManagement()}) {
            Plugin plugin = plugins == null ? null : plugins.getPluginsAsMap().get(pluginKey);
            if (plugin != null) {
                PluginExecution own = plugin.getExecutionsAsMap().get(executionId);
                return (Xpp3Dom) (own == null ? plugin : own).getConfiguration();
            }
        }
        return null;
    }
}
