package dev.sheaf;

import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the effective instructions to {@code dumpInstructions}, by default {@code target/instructions.bnd}. */
@Mojo(name = "instructions", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class InstructionsMojo extends BuildMojo {
    @Override
    void describe(Json request) throws IOException {
        describeBuild(request, "instructions");
    }
}
