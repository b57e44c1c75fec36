package dev.sheaf;

import java.io.IOException;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes {@code readme.md} from the POM and the built bundle. A {@code readme.twig} beside it changes the page. */
@Mojo(name = "readme", threadSafe = true)
public final class ReadmeMojo extends ReportMojo {
    /** Values for the template, such as {@code iconUrl}. Properties that start with {@code bnd.reporter.} join them. */
    @Parameter
    private Map<String, String> parameters;

    @Override
    void describe(Json request) throws IOException {
        describeReport(request, "readme");
        request.strings("parameters", parameters);
    }
}
