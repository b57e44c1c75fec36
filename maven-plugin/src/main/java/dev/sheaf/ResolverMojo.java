package dev.sheaf;

import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;

/** The parameters of {@code resolve} and {@code verify} that have bnd-resolver-maven-plugin's properties. */
abstract class ResolverMojo extends BndrunMojo {
    /** The scopes of the dependencies that are on offer. */
    @Parameter(property = "bnd.resolve.scopes", defaultValue = "compile,runtime")
    private List<String> scopes;

    /** Whether the artifacts in {@code dependencyManagement} are on offer too. */
    @Parameter(property = "bnd.resolve.include.dependency.management", defaultValue = "false")
    private boolean includeDependencyManagement;

    final Json describeBndruns(Json request) {
        return describeBndruns(request, scopes, includeDependencyManagement);
    }
}
