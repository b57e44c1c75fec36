package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** What javap shows of a bundle's classes, those in nested jars too. Class names have dots. */
final class Disassembly {
    private static final Pattern DYNAMIC = Pattern.compile("Dynamic #(\\d+):");
    private static final Pattern MEMBER = Pattern.compile(" ([^ (]+)(\\(|;$)");

    /** By the class file, because several samples hold the same library. */
    private static final Map<ByteBuffer, Listing> LISTINGS = new HashMap<>();

    private final Map<String, ByteBuffer> classes = new HashMap<>();
    private final Path scratch;

    Disassembly(Path bundle, Path scratch) throws IOException {
        this.scratch = scratch;
        add(new Jar(bundle));
    }

    String whole(String name) {
        return listing(name).whole;
    }

    /** A field, or every method of a name that ends in {@code ()}, with the bootstrap methods that they call. */
    String member(String name, String member) {
        return listing(name).members.getOrDefault(member.replace("<init>", name), "");
    }

    private Listing listing(String name) {
        assertThat(classes.containsKey(name)).as("the bundle holds %s", name).isTrue();
        return LISTINGS.computeIfAbsent(classes.get(name), bytes -> new Listing(javap(bytes.array())));
    }

    private void add(Jar jar) throws IOException {
        for (String name : jar.names()) {
            if (name.endsWith(".class")) {
                String dotted =
                        name.replaceAll("^WEB-INF/classes/|\\.class$", "").replace('/', '.');
                classes.putIfAbsent(dotted, ByteBuffer.wrap(jar.bytes(name)));
            } else if (name.endsWith(".jar")) {
                add(new Jar(Files.write(scratch.resolve("nested.jar"), jar.bytes(name))));
            }
        }
    }

    private String javap(byte[] bytes) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        try {
            String file = Files.write(scratch.resolve("Shown.class"), bytes).toString();
            assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-v", "-p", file))
                    .isZero();
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
        return text.toString().replace("\r\n", "\n").replace('/', '.');
    }

    private static final class Listing {
        private final String whole;
        private final Map<String, String> members = new HashMap<>();

        Listing(String whole) {
            this.whole = whole;
            String table = whole.substring(Math.max(whole.indexOf("\nBootstrapMethods:"), 0));
            String[] bootstraps = table.split("\n(?=\\S|  \\d)");
            String body = whole.substring(whole.indexOf("\n{\n") + 2, whole.lastIndexOf("\n}\n"));
            for (String part : body.split("\n(?=  \\S)")) {
                Matcher declared = MEMBER.matcher(part.lines().findFirst().orElse(""));
                if (declared.find()) {
                    StringBuilder code = new StringBuilder(part);
                    DYNAMIC.matcher(part)
                            .results()
                            .forEach(it -> code.append(bootstraps[Integer.parseInt(it.group(1)) + 2]));
                    String name = declared.group(1).replace("{}", "<clinit>()");
                    members.merge("(".equals(declared.group(2)) ? name + "()" : name, code.toString(), String::concat);
                }
            }
        }
    }
}
