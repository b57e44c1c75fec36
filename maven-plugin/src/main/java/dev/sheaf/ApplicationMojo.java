package dev.sheaf;

import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;

/** What {@code bnd-export} and {@code testing} share: either may resolve a bndrun before it uses it. */
abstract class ApplicationMojo extends BndrunMojo {
    /** Whether the bundles are resolved afresh, instead of taken from {@code -runbundles}. The file does not change. */
    @Parameter(defaultValue = "false")
    private boolean resolve;

    /** Under {@code resolve}, whether a result that differs from {@code -runbundles} fails the build. */
    @Parameter(defaultValue = "true")
    private boolean failOnChanges;

    /** Adds the shared members to the goal's object, which stays open. */
    final Json describeApplication(Json goal, List<String> scopes, boolean includeDependencyManagement, boolean skip) {
        return describeBndruns(goal.object("resolving"), scopes, includeDependencyManagement)
                .put("resolve", resolve)
                .put("failOnChanges", failOnChanges)
                .put("skip", skip)
                .end()
                .end()
                .put("launcher", launcher());
    }
}
