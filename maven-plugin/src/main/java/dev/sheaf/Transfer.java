package dev.sheaf;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.PeekTask;
import org.eclipse.aether.spi.connector.transport.PutTask;
import org.eclipse.aether.spi.connector.transport.Transporter;
import org.eclipse.aether.spi.connector.transport.TransporterProvider;
import org.eclipse.aether.transfer.NoTransporterException;

/** Gets, puts or looks for one file in a remote repository, with Maven's transport, credentials and proxies. */
final class Transfer {
    private final EngineMojo goal;

    Transfer(EngineMojo goal) {
        this.goal = goal;
    }

    /** The cells are the service, the verb, the server's id, its URL, the path there, and the file here. */
    List<String> perform(List<String> request) throws IOException {
        String verb = request.get(1);
        File file = new File(request.get(5));
        // Who asks for a download may have an earlier one to go on with.
        if ("download".equals(verb) && goal.repositorySession().isOffline()) {
            return Collections.singletonList("offline");
        }
        String url = request.get(3);
        String name = request.get(4);
        if (name.indexOf('%') >= 0 && "download".equals(verb) && isWagon(url)) {
            // Wagon escapes a name once more, and a repository's URL never. It sends nothing that follows the hash.
            url += name + "#";
            name = "-";
        }
        try (Transporter transporter = open(request.get(2), url)) {
            return Collections.singletonList(move(transporter, verb, name, file));
        }
    }

    private static String move(Transporter transporter, String verb, String name, File file) throws IOException {
        try {
            URI path = new URI(name);
            if ("get".equals(verb) || "download".equals(verb)) {
                transporter.get(new GetTask(path).setDataFile(file));
            } else if ("put".equals(verb)) {
                transporter.put(new PutTask(path).setDataFile(file));
            } else {
                transporter.peek(new PeekTask(path));
            }
            return "done";
        } catch (Exception failure) {
            if (!"put".equals(verb) && transporter.classify(failure) == Transporter.ERROR_NOT_FOUND) {
                return "missing";
            }
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** Wagon is the transport before Maven 3.9, and an option after. */
    private boolean isWagon(String url) throws IOException {
        try (Transporter transporter = open("", url)) {
            return transporter.getClass().getName().contains("Wagon");
        }
    }

    private Transporter open(String id, String url) throws IOException {
        RepositorySystemSession session = goal.repositorySession();
        if (session.isOffline()) {
            throw new IOException("Maven is offline");
        }
        RemoteRepository bare = new RemoteRepository.Builder(id, "default", url).build();
        try {
            return goal.component(TransporterProvider.class)
                    .newTransporter(session, goal.repositories().newDeploymentRepository(session, bare));
        } catch (NoTransporterException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
