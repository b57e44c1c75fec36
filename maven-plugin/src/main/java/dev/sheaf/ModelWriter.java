package dev.sheaf;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.License;
import org.apache.maven.model.Model;
import org.apache.maven.model.Organization;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Copies Maven's model into a request. */
final class ModelWriter {
    private static final List<String> PACKERS =
            Arrays.asList("maven-jar-plugin", "maven-war-plugin", "maven-shade-plugin");

    private ModelWriter() {}

    static void project(Json json, MavenProject project, String pluginKey) {
        Model model = project.getModel();
        Artifact artifact = project.getArtifact();
        json.object("project")
                .put("groupId", project.getGroupId())
                .put("artifactId", project.getArtifactId())
                .put("version", project.getVersion())
                .put("packaging", project.getPackaging())
                .put("name", model.getName())
                .put("description", model.getDescription())
                .put("url", model.getUrl())
                .put("inceptionYear", model.getInceptionYear())
                .put("basedir", project.getBasedir())
                .put("pomFile", project.getFile())
                .put("outputDirectory", project.getBuild().getOutputDirectory())
                .put("testOutputDirectory", project.getBuild().getTestOutputDirectory())
                .put("artifactType", artifact.getType())
                .put("artifactExtension", artifact.getArtifactHandler().getExtension())
                .put("artifactFile", artifact.getFile())
                .strings("properties", project.getProperties())
                .strings("filters", project.getFilters())
                .strings("sourceRoots", project.getCompileSourceRoots())
                .strings("testSourceRoots", project.getTestCompileSourceRoots());
        Organization organization = model.getOrganization();
        if (organization != null) {
            json.put("organizationName", organization.getName()).put("organizationUrl", organization.getUrl());
        }
        json.array("licenseUrls");
        for (License license : model.getLicenses()) {
            json.put(null, license.getUrl());
        }
        json.end();
        resources(json, "resources", project.getResources());
        resources(json, "testResources", project.getTestResources());
        dependencies(json, project);
        archive(json, "ownArchive", project.getPlugin(pluginKey));
        archive(json, "jarArchive", project.getPlugin("org.apache.maven.plugins:maven-jar-plugin"));
        json.end();
    }

    /** The POM as it is written, but with its effective dependencies. */
    static String pom(MavenProject project) throws IOException {
        Model model = project.getOriginalModel().clone();
        model.setDependencies(project.getDependencies());
        model.setModelEncoding("UTF-8");
        StringWriter text = new StringWriter();
        new MavenXpp3Writer().write(text, model);
        return text.toString();
    }

    /** Adds each goal that the project's plugins execute, if {@code sheaf} has one of that name or it packs a jar. */
    static void executions(Json json, MavenProject project, PluginDescriptor sheaf) {
        json.array("executions");
        for (Plugin plugin : project.getBuildPlugins()) {
            boolean packs = PACKERS.contains(plugin.getArtifactId());
            for (PluginExecution execution : plugin.getExecutions()) {
                for (String name : execution.getGoals()) {
                    MojoDescriptor goal = sheaf.getMojo(name);
                    if (goal != null || packs) {
                        String usualPhase = packs ? "package" : goal.getPhase();
                        json.object(null)
                                .put("plugin", plugin.getKey())
                                .put("goal", name)
                                .put("id", execution.getId())
                                .put("phase", execution.getPhase() == null ? usualPhase : execution.getPhase())
                                .put("priority", execution.getPriority());
                        configuration(json, (Xpp3Dom) execution.getConfiguration(), packs);
                        json.end();
                    }
                }
            }
        }
        json.end();
    }

    /** Adds the version of a replaced plugin, with the dependencies that {@code declared} gives it, if any. */
    static void pinned(Json json, String version, Plugin declared) {
        json.object("pinned").put("version", version).array("dependencies");
        if (declared != null) {
            for (Dependency it : declared.getDependencies()) {
                if (it.getVersion() != null) {
                    json.put(null, String.join(":", it.getGroupId(), it.getArtifactId(), it.getVersion()));
                }
            }
        }
        json.end().end();
    }

    /** Adds an element of a plugin's configuration, with the place of each part where Maven knows it. */
    static void xml(Json json, String name, Xpp3Dom element) {
        if (element == null) {
            return;
        }
        json.object(name).put("name", element.getName()).put("value", element.getValue());
        if (element.getInputLocation() instanceof InputLocation) {
            InputLocation location = (InputLocation) element.getInputLocation();
            if (location.getSource() != null && location.getLineNumber() > 0) {
                json.put("file", location.getSource().getLocation()).put("line", location.getLineNumber());
            }
        }
        json.array("children");
        for (Xpp3Dom child : element.getChildren()) {
            xml(json, null, child);
        }
        json.end().end();
    }

    /** Adds an execution's classifier, and if {@code isWhole} all of its configuration. */
    private static void configuration(Json json, Xpp3Dom configuration, boolean isWhole) {
        Xpp3Dom classifier = configuration == null ? null : configuration.getChild("classifier");
        json.put("classifier", classifier == null ? null : classifier.getValue());
        xml(json, "configuration", isWhole ? configuration : null);
    }

    private static void archive(Json json, String name, Plugin plugin) {
        if (plugin != null && plugin.getConfiguration() != null) {
            xml(json, name, ((Xpp3Dom) plugin.getConfiguration()).getChild("archive"));
        }
    }

    private static void resources(Json json, String name, List<Resource> resources) {
        json.array(name);
        for (Resource resource : resources) {
            json.object(null)
                    .put("directory", resource.getDirectory())
                    .put("targetPath", resource.getTargetPath())
                    .put("filtering", resource.isFiltering())
                    .strings("includes", resource.getIncludes())
                    .strings("excludes", resource.getExcludes())
                    .end();
        }
        json.end();
    }

    private static void dependencies(Json json, MavenProject project) {
        json.array("dependencies");
        for (Artifact artifact : project.getArtifacts()) {
            json.object(null)
                    .put("id", artifact.getId())
                    .put("groupId", artifact.getGroupId())
                    .put("artifactId", artifact.getArtifactId())
                    .put("version", artifact.getVersion())
                    .put("baseVersion", artifact.getBaseVersion())
                    .put("type", artifact.getType())
                    .put("extension", artifact.getArtifactHandler().getExtension())
                    .put("classifier", artifact.getClassifier())
                    .put("scope", artifact.getScope())
                    .put("optional", artifact.isOptional())
                    .put("onClassPath", artifact.getArtifactHandler().isAddedToClasspath())
                    .put("file", artifact.getFile())
                    .strings("trail", artifact.getDependencyTrail())
                    .end();
        }
        json.end();
    }
}
