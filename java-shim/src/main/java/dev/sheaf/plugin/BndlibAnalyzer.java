package dev.sheaf.plugin;

import aQute.bnd.header.Attrs;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Packages;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The real bndlib's builder, as a holder of Sheaf's analysis. It opens the class path only if a plugin asks. */
final class BndlibAnalyzer extends aQute.bnd.osgi.Builder {
    private Link link;
    private boolean hasClassPath;
    private boolean hasOffers;

    BndlibAnalyzer(File base) {
        setBase(base);
        setJar(new Jar("dot"));
    }

    /** The analysis is Sheaf's. */
    @Override
    public void analyze() {}

    @Override
    public List<Jar> getClasspath() {
        if (!hasClassPath && link != null) {
            hasClassPath = true;
            for (List<String> row : link.ask("class-path")) {
                try {
                    super.addClasspath(new Jar(row.get(0), new File(row.get(1))));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        }
        return super.getClasspath();
    }

    @Override
    public void addClasspath(Jar jar) {
        getClasspath();
        warning("A plugin added %s to the class path. Sheaf takes no version or package from it.", jar.getName());
        super.addClasspath(jar);
    }

    @Override
    public Packages getClasspathExports() {
        if (!hasOffers) {
            hasOffers = true;
            fill(super.getClasspathExports(), "offers");
        }
        return super.getClasspathExports();
    }

    @Override
    public void close() throws IOException {
        link = null;
        super.close();
    }

    void connect(Link newLink) {
        link = newLink;
    }

    Link link() {
        return link;
    }

    Packages fill(Packages packages, String table) {
        packages.clear();
        for (List<String> row : link.ask("packages", table)) {
            packages.put(getPackageRef(row.get(0)), Link.attributes(row, new Attrs()));
        }
        return packages;
    }

    void sendMessages() {
        for (String error : getErrors()) {
            link.ask("message", "error", error);
        }
        for (String warning : getWarnings()) {
            link.ask("message", "warning", warning);
        }
        getErrors().clear();
        getWarnings().clear();
    }
}
