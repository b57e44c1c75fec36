package dev.sheaf;

import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters of {@code resolve} and {@code verify} that have bnd-resolver-maven-plugin's properties. */
abstract class ResolverMojo extends BndrunMojo {
    /** The scopes of the dependencies from which a bndrun may take its bundles. */
    @Parameter(property = "bnd.resolve.scopes", defaultValue = "compile,runtime")
    private List<String> scopes;

    /** Whether a bndrun may also take the artifacts in {@code dependencyManagement}. */
    @Parameter(property = "bnd.resolve.include.dependency.management", defaultValue = "false")
    private boolean includeDependencyManagement;

    final Json describeBndruns(Json request) {
        return describeBndruns(request, scopes, includeDependencyManagement);
    }
}
