package dev.sheaf.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Edits to a copy of the sample {@code application}. */
final class Application {
    private Application() {}

    static Checkout copy(Path folder) throws IOException {
        return new Checkout("application", folder);
    }

    static void replace(Checkout copy, String file, String from, String to) throws IOException {
        copy.write(file, Files.readString(copy.file(file)).replace(from, to));
    }

    static void append(Checkout copy, String file, String text) throws IOException {
        copy.write(file, Files.readString(copy.file(file)) + text + "\n");
    }

    static void addDependency(Checkout copy, String coordinates) throws IOException {
        String element =
                "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";
        replace(
                copy,
                "pom.xml",
                "</dependencies>",
                String.format(element, (Object[]) coordinates.split(":")) + "</dependencies>");
    }

    /** Adds a JUnit 5 class with these members. */
    static void addTest(Checkout copy, String name, String members) throws IOException {
        copy.write(
                "src/test/java/org/example/application/" + name + ".java",
                "package org.example.application; import org.junit.jupiter.api.*; class " + name + " {" + members
                        + "}");
    }

    /** One of bnd's plugins, with one execution. */
    static String plugin(String name, String goal, String configuration) {
        return "<plugin><groupId>biz.aQute.bnd</groupId><artifactId>bnd-" + name + "-maven-plugin</artifactId>"
                + "<version>7.2.1</version><executions><execution><goals><goal>" + goal + "</goal></goals>"
                + "<configuration>" + configuration + "</configuration></execution></executions></plugin>";
    }

    /** Makes it a POM for bnd's plugins: bnd-maven-plugin builds the bundles, and these follow. */
    static void setPlugins(Checkout copy, String plugins) throws IOException {
        String pom = Files.readString(copy.file("pom.xml"));
        String kept = pom.substring(0, pom.indexOf("</execution>"))
                .replace("dev.sheaf", "biz.aQute.bnd")
                .replace("sheaf-maven-plugin</artifactId>", "bnd-maven-plugin</artifactId><version>7.4.0</version>");
        copy.write("pom.xml", kept + "</execution></executions></plugin>" + plugins + "</plugins></build></project>");
    }
}
