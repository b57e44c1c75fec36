package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.List;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;

/** The parameters that {@code generate} and {@code generate-test} share. */
abstract class StepsMojo extends EngineMojo {
    /** A parent that the user does not own goes on naming this plugin. */
    private static final String BND_PLUGIN = "biz.aQute.bnd:bnd-generate-maven-plugin";

    /** A file of instructions, whose {@code -generate} clauses are steps too. The default is {@code bnd.bnd}. */
    @Parameter
    private String bndfile;

    /** Instructions, which are used if there is no bnd file. */
    @Parameter
    private String bnd;

    /** Artifacts that hold generators, as {@code dependency} elements. Their own dependencies are not added. */
    @Parameter(property = "externalPlugins")
    private List<Dependency> externalPlugins;

    /**
     * The steps, in their order. Each has a {@code trigger} and an {@code output}, and may have a {@code
     * systemCommand}, a {@code generateCommand}, {@code properties} and {@code clear}.
     */
    @Parameter(property = "steps")
    private PlexusConfiguration steps;

    /** Skips the goal. */
    @Parameter(property = "bnd.generate.skip", defaultValue = "false")
    private boolean skip;

    final void describeSteps(Json request, boolean isTest) throws IOException {
        request.object("generate");
        ModelWriter.project(request, project(), declaredPlugin());
        describeSession(request);
        PomWriter.parents(
                request, project(), declaredPlugin(), BND_PLUGIN, execution().getExecutionId());
        request.object("parameters").array("externalPlugins");
        if (externalPlugins != null && !skip) {
            for (Dependency plugin : externalPlugins) {
                File file = resolver().file(plugin);
                request.array(null)
                        .put(null, plugin.getArtifactId())
                        .put(null, file)
                        .end();
            }
        }
        request.end();
        // Only the element itself knows the lines of its parts.
        ModelWriter.xml(request, "steps", execution().getConfiguration().getChild("steps"));
        request.put("bndfile", bndfile)
                .put("bnd", bnd)
                .put("skip", skip)
                .put("isTest", isTest)
                .put("execution", execution().getExecutionId())
                .put("buildDirectory", project().getBuild().getDirectory())
                .put("shim", shim());
    }

    private static File shim() throws IOException {
        try {
            return new File(Engine.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException failure) {
            throw new IOException("Cannot tell where Sheaf's own classes are", failure);
        }
    }
}
