package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generator's comparison finds each planted difference, and passes over what does not count. */
class ComparisonIT {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Import-Package: a,java.io | Import-Package: a | Import-Package: missing java.*",
                "Import-Package: a | Import-Package: a,org.b | Import-Package: extra org.*",
                "Import-Package: a,a | Import-Package: a | Import-Package: missing repeat of a",
                "Import-Package: a,b | Import-Package: b,a | Import-Package: order of clauses",
                "Import-Package: a;v=\"[1,2)\" | Import-Package: a;v=\"[1,3)\" | Import-Package: v differs",
                "Export-Package: a;x=1;y=2 | Export-Package: a;y=2;x=1 | Export-Package: order of parameters",
                "Export-Package: a;x=1 | Export-Package: a;x=\"1\" | Export-Package: blanks or quotes",
                "Bundle-Name: a, b | Bundle-Name: a,b | Bundle-Name: blanks or quotes",
                "Tool: bnd | `` | Tool: header missing",
                "Export-Package: a,b | Export-Package: b,a | ``",
                "Tool: bnd | Tool: Sheaf | ``",
                "Bundle-Version: 1.0.0.203001020304 | Bundle-Version: 1.0.0.203001020305 | ``"
            })
    void comparesHeadersByTheirText(String old, String sheaf, String kind) throws IOException {
        assertThat(String.join(" and ", kinds(jar(MANIFEST, old), jar(MANIFEST, sheaf))))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<a:c xmlns:a='n' x='1' y='2'> <d/></a:c> | <b:c y='2' x='1' xmlns:b='n'><d></d></b:c> | ``",
                "<c xmlns='one'/> | <c xmlns='two'/> | OSGI-INF/*.xml: /c",
                "<c x='1'/> | <c x='2'/> | OSGI-INF/*.xml: /c@x",
                "<c>1</c> | <c>2</c> | OSGI-INF/*.xml: /c/text()",
                "<c><d/><e/></c> | <c><e/><d/></c> | OSGI-INF/*.xml: order"
            })
    void comparesXmlByMeaning(String old, String sheaf, String kind) throws IOException {
        assertThat(String.join(" and ", kinds(jar("OSGI-INF/a.xml", old), jar("OSGI-INF/a.xml", sheaf))))
                .isEqualTo(kind);
    }

    @Test
    void comparesEntriesAndFolders() throws IOException {
        byte[] old = jar(MANIFEST, "A: b", "lib/", "", "a.txt", "one", "b.txt", "");
        byte[] sheaf = jar("a.txt", "two", "b.txt", "", "com/acme/A.class", "", MANIFEST, "A: b");

        assertThat(kinds(old, sheaf))
                .containsExactly(
                        "jar: the manifest is not first",
                        "a.txt: content",
                        "entry PACKAGE/*.class: extra",
                        "entry lib/: missing");
    }

    @Test
    void comparesModulesByMeaning(@TempDir Path folder) throws IOException {
        Map<String, byte[]> both = module(folder, "requires java.sql; requires java.xml;");

        assertThat(Comparison.of(both, module(folder, "requires java.xml; requires java.sql;")))
                .isEmpty();
        assertThat(Comparison.of(both, module(folder, "requires java.sql; requires static java.xml;")))
                .extracting(Difference::kind)
                .containsExactly("module-info.class: requires");
    }

    private static List<String> kinds(byte[] old, byte[] sheaf) {
        return Comparison.of(Map.of("target/a.jar", old), Map.of("target/a.jar", sheaf)).stream()
                .map(Difference::kind)
                .collect(Collectors.toList());
    }

    private static byte[] jar(String... namesAndTexts) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            entries.put(namesAndTexts[i], Tree.bytes(namesAndTexts[i + 1]));
        }
        return Tree.zip(entries);
    }

    private static Map<String, byte[]> module(Path folder, String body) throws IOException {
        Path source = Files.writeString(folder.resolve("module-info.java"), "module shop { " + body + " }");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        return Map.of("module-info.class", Files.readAllBytes(folder.resolve("module-info.class")));
    }
}
