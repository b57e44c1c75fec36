package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Developer;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.License;
import org.apache.maven.model.Scm;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What {@code export} and {@code readme} share: the project and its modules, as a report sees them. */
abstract class ReportMojo extends ExecutionsMojo {
    /** Skips the goal. */
    @Parameter(property = "bnd.reporter.skip", defaultValue = "false")
    private boolean skip;

    /** Adds the goal with the project. Its object stays open for more. */
    final void describeReport(Json request, String goal) throws IOException {
        request.object(goal);
        if (!skip) {
            module(request.object("project"), project(), projectsByPom());
        }
    }

    /** Adds a parameter as its element, which alone knows the lines of its parts. */
    final void describeElement(Json request, String name) throws IOException {
        Xpp3Dom element = execution().getConfiguration().getChild(name);
        if (element != null) {
            ModelWriter.xml(request, name, evaluate(new Xpp3Dom(element)));
        }
    }

    /** Fills in the properties that earlier goals have set. */
    private Xpp3Dom evaluate(Xpp3Dom element) throws IOException {
        try {
            Object value = new PluginParameterExpressionEvaluator(session(), execution()).evaluate(element.getValue());
            element.setValue(Objects.toString(value, null));
        } catch (ExpressionEvaluationException failure) {
            throw new IOException("Cannot read <" + element.getName() + ">: " + failure.getMessage(), failure);
        }
        for (Xpp3Dom child : element.getChildren()) {
            evaluate(child);
        }
        return element;
    }

    /** Fills the open object, and closes it. */
    private void module(Json json, MavenProject project, Map<File, MavenProject> all) throws IOException {
        MavenSession own = session().clone();
        own.setCurrentProject(project);
        executions(own).describe(json.object("bundling"));
        json.end();
        about(json.put("testSourceDirectory", project.getBuild().getTestSourceDirectory()), project);
        List<String> absent = new ArrayList<>();
        json.array("modules");
        for (String name : project.getModules()) {
            MavenProject module = all.get(pomAt(new File(project.getBasedir(), name.replace('\\', '/'))));
            if (module == null) {
                absent.add(name);
            } else {
                module(json.object(null), module, all);
            }
        }
        json.end().strings("absentModules", absent).end();
    }

    /** A module is named by its folder or by its POM. */
    private static File pomAt(File place) throws IOException {
        return (place.isDirectory() ? new File(place, "pom.xml") : place).getCanonicalFile();
    }

    /** Empty for a project without modules, which then need not look at the others. */
    private Map<File, MavenProject> projectsByPom() throws IOException {
        Map<File, MavenProject> all = new HashMap<>();
        if (!project().getModules().isEmpty()) {
            for (MavenProject project : session().getAllProjects()) {
                // The project's own file may have given way to a reduced or flattened one.
                all.put(project.getModel().getPomFile().getCanonicalFile(), project);
            }
        }
        return all;
    }

    private static void about(Json json, MavenProject project) {
        json.array("licenses");
        for (License license : project.getLicenses()) {
            json.object(null)
                    .put("name", license.getName())
                    .put("description", license.getComments())
                    .put("link", license.getUrl())
                    .end();
        }
        json.end().array("developers");
        for (Developer developer : project.getDevelopers()) {
            json.object(null)
                    .put("identifier", developer.getId())
                    .put("name", developer.getName())
                    .put("email", developer.getEmail())
                    .strings("roles", developer.getRoles())
                    .put("organization", developer.getOrganization())
                    .put("organizationUrl", developer.getOrganizationUrl())
                    .put("timezone", developer.getTimezone())
                    .end();
        }
        json.end();
        DistributionManagement distribution = project.getDistributionManagement();
        if (distribution != null) {
            json.put("downloadUrl", distribution.getDownloadUrl());
        }
        Scm scm = project.getScm();
        if (scm != null) {
            json.object("scm")
                    .put("connection", scm.getConnection())
                    .put("developerConnection", scm.getDeveloperConnection())
                    .put("tag", scm.getTag())
                    .put("url", scm.getUrl())
                    .end();
        }
    }
}
