package dev.sheaf;

import java.io.File;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters that name a bundle outside any project. */
abstract class NamedBundleMojo extends ObrMojo {
    /** The jar. The default is the artifact in the local Maven repository. */
    @Parameter(property = "file")
    private File file;

    /** A POM that gives the coordinates. */
    @Parameter(property = "pomFile")
    private File pomFile;

    /** The bundle's group. */
    @Parameter(property = "groupId")
    private String groupId;

    /** The bundle's artifactId. */
    @Parameter(property = "artifactId")
    private String artifactId;

    /** The bundle's version. */
    @Parameter(property = "version")
    private String version;

    /** The bundle's packaging. The default is {@code jar}. */
    @Parameter(property = "packaging")
    private String packaging;

    /** The artifact's classifier. */
    @Parameter(property = "classifier")
    private String classifier;

    /** A file with further categories, capabilities and requirements. */
    @Parameter(property = "obrXml")
    private String obrXml;

    final Json describeNamed(Json request, String verb) {
        return describeUpdate(request, verb)
                .object("named")
                .put("file", file)
                .put("pomFile", pomFile)
                .put("groupId", groupId)
                .put("artifactId", artifactId)
                .put("version", version)
                .put("packaging", packaging)
                .put("classifier", classifier)
                .put("obrXml", obrXml)
                .end();
    }
}
