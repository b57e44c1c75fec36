package dev.sheaf.differential;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The plugin that Sheaf is compared with: {@code felix-5.1.9}, {@code bnd-6.4.0} or {@code felix-5.1.9+bnd-6.4.1}. */
final class Plugin {
    private static final Pattern NAME =
            Pattern.compile("(felix|bnd)-(\\d+\\.\\d+\\.\\d+)(?:\\+bnd-(\\d+\\.\\d+\\.\\d+))?");

    /** The first version of Felix's plugin with each bndlib, newest first. Before these, the two versions agree. */
    private static final String[][] BNDLIB_OF_FELIX = {
        {"6.2", "7.4"}, {"6.1", "7.3"}, {"6.0", "7.0"}, {"5.1.7", "6.3.1"}, {"5.1.5", "6.2"}, {"5.1", "5.1.1"}
    };

    private final String family;
    private final String version;
    private final String namedBndlib;

    Plugin(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException(name + " is not like felix-5.1.9, bnd-6.4.0 or felix-5.1.9+bnd-6.4.1");
        }
        family = parts.group(1);
        version = parts.group(2);
        namedBndlib = parts.group(3);
    }

    /** {@code felix} or {@code bnd}. */
    String family() {
        return family;
    }

    boolean isFelix() {
        return "felix".equals(family);
    }

    boolean isAtLeast(String first) {
        return reaches(version, first);
    }

    boolean hasBndlib(String first) {
        return reaches(bndlib(), first);
    }

    /** The elements that name it in a POM. */
    String xml() {
        String own = isFelix() ? "org.apache.felix:maven-bundle-plugin:" : "biz.aQute.bnd:bnd-maven-plugin:";
        return Pom.coordinates(own + version)
                + (namedBndlib == null
                        ? ""
                        : Pom.element("dependencies", Pom.dependency("biz.aQute.bnd:biz.aQute.bndlib:" + namedBndlib)));
    }

    @Override
    public String toString() {
        return family + "-" + version + (namedBndlib == null ? "" : "+bnd-" + namedBndlib);
    }

    private String bndlib() {
        if (namedBndlib != null) {
            return namedBndlib;
        }
        return Arrays.stream(BNDLIB_OF_FELIX)
                .filter(row -> isFelix() && isAtLeast(row[0]))
                .map(row -> row[1])
                .findFirst()
                .orElse(version);
    }

    private static boolean reaches(String version, String first) {
        return Arrays.compare(numbers(version), numbers(first)) >= 0;
    }

    private static int[] numbers(String version) {
        return Arrays.copyOf(
                Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray(), 3);
    }
}
