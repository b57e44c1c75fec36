package dev.sheaf;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;

/** Downloads under Maven's settings: its proxies, and its offline mode. */
final class Network {
    private Network() {}

    static List<String> download(RepositorySystemSession session, List<String> request) throws IOException {
        if (session.isOffline()) {
            return Collections.singletonList("offline");
        }
        // Maven chooses a proxy only for a repository.
        RemoteRepository.Builder server = new RemoteRepository.Builder("sheaf", "default", request.get(1));
        Proxy proxy = session.getProxySelector().getProxy(server.build());
        if (proxy == null) {
            return new Download(request, null, null).fetch();
        }
        InetSocketAddress address = InetSocketAddress.createUnresolved(proxy.getHost(), proxy.getPort());
        PasswordAuthentication login = login(session, server.setProxy(proxy).build());
        return new Download(request, new java.net.Proxy(java.net.Proxy.Type.HTTP, address), login).fetch();
    }

    private static PasswordAuthentication login(RepositorySystemSession session, RemoteRepository server) {
        try (AuthenticationContext context = AuthenticationContext.forProxy(session, server)) {
            String user = context == null ? null : context.get(AuthenticationContext.USERNAME);
            if (user == null) {
                return null;
            }
            String password = Objects.toString(context.get(AuthenticationContext.PASSWORD), "");
            return new PasswordAuthentication(user, password.toCharArray());
        }
    }
}
