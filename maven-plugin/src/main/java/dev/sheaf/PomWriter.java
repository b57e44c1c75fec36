package dev.sheaf;

import org.apache.maven.model.Build;
import org.apache.maven.model.Developer;
import org.apache.maven.model.License;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.apache.maven.settings.Settings;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Copies into a request the parts of Maven's model that only the goals of bnd's plugins read. */
final class PomWriter {
    /** A parent that the user does not own goes on naming this plugin. */
    private static final String BND_PLUGIN = "biz.aQute.bnd:bnd-maven-plugin";

    private final Json json;
    private String prefix;

    private PomWriter(Json json) {
        this.json = json;
    }

    static void write(Json json, MavenProject project, Settings settings, String pluginKey, String executionId) {
        PomWriter values = new PomWriter(json.object("pom").object("values"));
        values.project("project.", project);
        values.model("project.model.", project.getModel());
        values.below("settings.")
                .put("localRepository", settings.getLocalRepository())
                .put("interactiveMode", settings.isInteractiveMode())
                .put("offline", settings.isOffline())
                .put("activeProfiles", settings.getActiveProfiles());
        json.end().array("licenses");
        for (License license : project.getLicenses()) {
            json.object(null)
                    .put("name", license.getName())
                    .put("url", license.getUrl())
                    .put("comments", license.getComments())
                    .end();
        }
        json.end().array("developers");
        for (Developer developer : project.getDevelopers()) {
            json.object(null)
                    .put("id", developer.getId())
                    .put("name", developer.getName())
                    .put("email", developer.getEmail())
                    .put("organization", developer.getOrganization())
                    .put("organizationUrl", developer.getOrganizationUrl())
                    .put("roles", String.join(",", developer.getRoles()))
                    .put("timezone", developer.getTimezone())
                    .end();
        }
        parents(json.end(), project, pluginKey, BND_PLUGIN, executionId);
        json.end();
    }

    /** Adds what each parent configures for an execution: under {@code pluginKey}, or else under {@code replaced}. */
    static void parents(Json json, MavenProject project, String pluginKey, String replaced, String executionId) {
        json.array("parents");
        for (MavenProject child = project; child.getParent() != null; child = child.getParent()) {
            json.object(null).put("basedir", child.getParent().getBasedir());
            ModelWriter.xml(
                    json, "declared", configuration(child.getParent().getBuild(), pluginKey, replaced, executionId));
            ModelWriter.xml(
                    json, "managed", configuration(child.getPluginManagement(), pluginKey, replaced, executionId));
            json.end();
        }
        json.end();
    }

    /** It walks the lists, because Maven fills its maps of them lazily and other threads read the same parent. */
    private static Xpp3Dom configuration(
            PluginContainer plugins, String pluginKey, String replaced, String executionId) {
        Xpp3Dom inherited = null;
        if (plugins != null) {
            for (Plugin plugin : plugins.getPlugins()) {
                for (PluginExecution execution : plugin.getExecutions()) {
                    if (executionId.equals(execution.getId()) && pluginKey.equals(plugin.getKey())) {
                        return (Xpp3Dom) execution.getConfiguration();
                    } else if (executionId.equals(execution.getId()) && replaced.equals(plugin.getKey())) {
                        inherited = (Xpp3Dom) execution.getConfiguration();
                    }
                }
            }
        }
        return inherited;
    }

    private void project(String name, MavenProject project) {
        model(name, project.getModel());
        below(name)
                .put("id", project.getId())
                .put("basedir", project.getBasedir())
                .put("file", project.getFile())
                .put("executionRoot", project.isExecutionRoot())
                .put("compileSourceRoots", project.getCompileSourceRoots())
                .put("testCompileSourceRoots", project.getTestCompileSourceRoots())
                .put("artifact", project.getArtifact());
        if (project.getModel().getName() == null) {
            put("name", project.getName());
        }
        if (project.getArtifact() != null) {
            put("artifact.groupId", project.getArtifact().getGroupId())
                    .put("artifact.artifactId", project.getArtifact().getArtifactId())
                    .put("artifact.version", project.getArtifact().getVersion())
                    .put("artifact.baseVersion", project.getArtifact().getBaseVersion())
                    .put("artifact.type", project.getArtifact().getType())
                    .put("artifact.file", project.getArtifact().getFile());
        }
        if (project.getParent() != null) {
            project(name.concat("parent."), project.getParent());
        }
    }

    private void model(String name, Model model) {
        below(name)
                .put("modelVersion", model.getModelVersion())
                .put("groupId", model.getGroupId())
                .put("artifactId", model.getArtifactId())
                .put("version", model.getVersion())
                .put("packaging", model.getPackaging())
                .put("name", model.getName())
                .put("description", model.getDescription())
                .put("url", model.getUrl())
                .put("inceptionYear", model.getInceptionYear());
        if (model.getOrganization() != null) {
            put("organization.name", model.getOrganization().getName())
                    .put("organization.url", model.getOrganization().getUrl());
        }
        if (model.getScm() != null) {
            put("scm.url", model.getScm().getUrl())
                    .put("scm.connection", model.getScm().getConnection())
                    .put("scm.developerConnection", model.getScm().getDeveloperConnection())
                    .put("scm.tag", model.getScm().getTag());
        }
        if (model.getIssueManagement() != null) {
            put("issueManagement.system", model.getIssueManagement().getSystem())
                    .put("issueManagement.url", model.getIssueManagement().getUrl());
        }
        if (model.getCiManagement() != null) {
            put("ciManagement.system", model.getCiManagement().getSystem())
                    .put("ciManagement.url", model.getCiManagement().getUrl());
        }
        Build build = model.getBuild();
        if (build != null) {
            put("build.directory", build.getDirectory())
                    .put("build.outputDirectory", build.getOutputDirectory())
                    .put("build.testOutputDirectory", build.getTestOutputDirectory())
                    .put("build.sourceDirectory", build.getSourceDirectory())
                    .put("build.testSourceDirectory", build.getTestSourceDirectory())
                    .put("build.finalName", build.getFinalName());
        }
    }

    private PomWriter below(String name) {
        prefix = name;
        return this;
    }

    private PomWriter put(String name, Object value) {
        if (value != null) {
            json.put(prefix.concat(name), value.toString());
        }
        return this;
    }
}
