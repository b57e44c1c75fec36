package org.example.kit;

import aQute.bnd.build.Container;
import aQute.bnd.service.generate.BuildContext;
import aQute.bnd.service.generate.Generator;
import aQute.bnd.service.generate.Options;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.StringJoiner;

/** Prints what it is given. */
public final class Describe implements Generator<Describe.Choices> {
    @Override
    public Optional<String> generate(BuildContext context, Choices options) throws Exception {
        StringJoiner line = new StringJoiner("|");
        line.add(Integer.toString(options.number())).add(context.get("colour")).add(context.get("season"));
        line.add(new String(context.getStdin().readAllBytes(), StandardCharsets.UTF_8).trim());
        for (Container entry : context.getProject().getTestpath()) {
            line.add(entry.getFile().getName());
        }
        context.getStdout().write(line.toString().getBytes(StandardCharsets.UTF_8));
        return Optional.empty();
    }

    /** What its command line may hold. */
    public interface Choices extends Options {
        /** Any number. */
        int number();
    }
}
