package org.example.tests;

import dev.sheaf.plugin.Analyzer;
import dev.sheaf.plugin.Builder;
import dev.sheaf.plugin.Resource;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Scanner;

/** Sets up builds of the classes in {@code org.example.shop}, from outside Sheaf's packages, as a user would. */
final class Shop {
    static final String LIBRARY = "org.example.library.spi;org.example.library.tools";
    static final File CLASSES = new File("target/test-classes");

    private Shop() {}

    /** Builds against a bundle of the library. The arguments are keys and values in turn. */
    static Builder builder(Path folder, String... properties) throws IOException {
        Builder builder = new Builder();
        builder.setBase(folder.toFile());
        builder.addClasspath(library(folder, "library.jar", LIBRARY + ";version=2.3.4"));
        builder.addClasspath(CLASSES);
        builder.setProperty("Bundle-SymbolicName", "org.example.shop");
        builder.setProperty("Bundle-Version", "1.2.3");
        builder.setProperty("Private-Package", "org.example.shop.*");
        builder.setProperty("Import-Package", "!java.*,*");
        for (int at = 0; at < properties.length; at += 2) {
            builder.setProperty(properties[at], properties[at + 1]);
        }
        return builder;
    }

    static File library(Path folder, String name, String exports) throws IOException {
        File jar = folder.resolve(name).toFile();
        try (Builder builder = new Builder()) {
            builder.addClasspath(CLASSES);
            builder.setProperty("Bundle-SymbolicName", "org.example.library");
            builder.setProperty("Export-Package", exports);
            // A build leaves provide:= out of the manifest.
            builder.build().getManifest().getMainAttributes().putValue("Export-Package", exports);
            builder.getJar().write(jar);
        }
        return jar;
    }

    static String header(Analyzer analyzer, String name) {
        return analyzer.getJar().getManifest().getMainAttributes().getValue(name);
    }

    static String text(Resource resource) throws IOException {
        try (InputStream in = resource.openInputStream();
                Scanner scanner = new Scanner(in, "UTF-8")) {
            return scanner.useDelimiter("\\A").next();
        }
    }
}
