package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;

/** A goal that sends one request to the engine and carries out the steps of its response. It decides nothing. */
abstract class EngineMojo extends AbstractMojo {
    /** Finding out searches all of Maven's jars, and a class loader serves one Maven. */
    private static volatile Boolean inIde;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    /** The one component that can be injected into what {@link MojoFactory} makes. */
    @Inject
    private PlexusContainer container;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    /** Set by Sheaf's Maven extension: the plugin that the POM names for this execution, as {@code group:artifact}. */
    @Parameter
    private String declaredPlugin;

    /** Set by Sheaf's Maven extension: the version of that plugin. */
    @Parameter
    private String declaredVersion;

    private List<String> lent = Collections.emptyList();

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        Json request = newRequest();
        try {
            describe(request);
            send(request);
        } catch (IOException failure) {
            throw new MojoExecutionException(failure.getMessage(), failure);
        }
    }

    /** A request whose goal is open. */
    final Json newRequest() {
        return new Json()
                .object(null)
                .put("debug", getLog().isDebugEnabled())
                .put("watch", isInIde())
                .object("goal");
    }

    final void send(Json request) throws IOException, MojoFailureException {
        carryOut(new MavenEngine(this, lent).call(request));
    }

    final void carryOut(List<List<String>> steps) throws IOException, MojoFailureException {
        for (List<String> step : steps) {
            carryOut(step.get(0), step.subList(1, step.size()));
        }
    }

    /** Adds one member to the request: the goal's name, with what the goal works from. */
    abstract void describe(Json request) throws IOException;

    /** Adds what bnd's plugins read: the project, the session, and what each POM up the line of parents configures. */
    final void describeWithParents(Json request) {
        ModelWriter.project(request, project, declaredPlugin());
        describeSession(request);
        PomWriter.write(request, project, session.getSettings(), declaredPlugin(), execution.getExecutionId());
    }

    /** Adds the session, with the running goal and the project's other executions of Sheaf's goals. */
    final void describeSession(Json request) {
        String started = Long.toString(session.getStartTime().getTime());
        request.object("session")
                .put("run", started)
                .put("started", started)
                .put("followsLifecycle", isInIde() || execution.getSource() == MojoExecution.Source.LIFECYCLE)
                .strings("tasks", session.getGoals())
                .strings("systemProperties", session.getSystemProperties())
                .strings("userProperties", session.getUserProperties())
                .object("execution")
                .put("plugin", declaredPlugin())
                .put("goal", execution.getGoal())
                .put("id", execution.getExecutionId())
                .end();
        describePinned(request);
        ModelWriter.executions(request, project, execution.getMojoDescriptor().getPluginDescriptor());
        request.end();
    }

    /** Adds the version of the replaced plugin that the POM declares this execution for, if it does. */
    final void describePinned(Json request) {
        if (declaredVersion != null) {
            ModelWriter.pinned(request, declaredVersion, declaration());
        }
    }

    /**
     * The POM's element for {@link #declaredPlugin()}, or null. A goal on the command line may find it only managed.
     */
    final Plugin declaration() {
        Plugin declared = project.getPlugin(declaredPlugin());
        if (declared == null && project.getPluginManagement() != null) {
            return project.getPluginManagement().getPluginsAsMap().get(declaredPlugin());
        }
        return declared;
    }

    /** Null unless the goal stands in for another plugin's. */
    final String declaredVersion() {
        return declaredVersion;
    }

    /** The key of the plugin under which the POM configures this execution: Sheaf's, or that of one it replaces. */
    final String declaredPlugin() {
        return declaredPlugin != null ? declaredPlugin : execution.getGroupId() + ":" + execution.getArtifactId();
    }

    /** Does what Sheaf's extension does through the two parameters. */
    final void standInFor(Plugin replaced) {
        declaredPlugin = replaced.getKey();
        declaredVersion = replaced.getVersion();
    }

    /** Puts these artifacts on the class path of the user's Java plugins, beside the dependencies of Sheaf's plugin. */
    final void lendToPlugins(List<String> coordinates) {
        lent = coordinates;
    }

    final Resolver resolver() {
        return new Resolver(repositories(), repositorySession(), project);
    }

    final RepositorySystemSession repositorySession() {
        return session.getRepositorySession();
    }

    final MavenSession session() {
        return session;
    }

    final MojoExecution execution() {
        return execution;
    }

    final RepositorySystem repositories() {
        return component(RepositorySystem.class);
    }

    /** One of the components that every Maven has. */
    final <T> T component(Class<T> role) {
        try {
            return container.lookup(role);
        } catch (ComponentLookupException missing) {
            throw new IllegalStateException("This Maven has no " + role.getName(), missing);
        }
    }

    final MavenProject project() {
        return project;
    }

    private boolean isInIde() {
        if (inIde == null) {
            String context = Ide.CONTEXT.replace('.', '/').concat(".class");
            inIde = container.getContainerRealm().getResource(context) != null;
        }
        return inIde;
    }

    private void carryOut(String kind, List<String> arguments) throws IOException, MojoFailureException {
        String first = arguments.get(0);
        switch (kind) {
            case "debug":
                getLog().debug(first);
                break;
            case "info":
                getLog().info(first);
                break;
            case "warning":
                getLog().warn(first);
                break;
            case "error":
                getLog().error(first);
                break;
            case "changed":
                Ide.refresh(container, new File(first));
                break;
            case "artifact":
                project.getArtifact().setFile(new File(first));
                break;
            case "attach":
                Attachments.add(this, arguments);
                break;
            case "property":
                project.getProperties().setProperty(first, arguments.get(1));
                break;
            case "pom":
                project.setPomFile(new File(first));
                break;
            case "print":
                System.out.print(first);
                break;
            case "launch":
                carryOut(new LaunchHost(arguments).run());
                break;
            case "finding":
                Summary.keep(project, first);
                break;
            case "fail":
                throw new MojoFailureException(first);
            default:
                throw new IOException("Sheaf's native library asks for the unknown step " + kind);
        }
    }
}
