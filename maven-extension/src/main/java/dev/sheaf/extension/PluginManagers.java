package dev.sheaf.extension;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Provider;
import javax.inject.Singleton;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.sisu.Priority;

/**
 * Stands before Maven's plugin manager, so that a project that is being read gets one of the {@link LeanRealms}. When a
 * goal of the old plugin runs after all, Maven's manager asks itself for the realm, and so builds the whole one.
 *
 * <p>It is a proxy because each line of Maven adds methods to the interface.
 */
@Named("default")
@Singleton
@Priority(100)
public final class PluginManagers implements Provider<MavenPluginManager>, InvocationHandler {
    private final List<MavenPluginManager> managers;
    private final LeanRealms realms;
    private final MavenPluginManager proxy;

    @Inject
    PluginManagers(List<MavenPluginManager> managers, PlexusContainer container) throws IOException {
        this.managers = managers;
        realms = new LeanRealms(container);
        Class<?>[] face = {MavenPluginManager.class};
        proxy = (MavenPluginManager) Proxy.newProxyInstance(face[0].getClassLoader(), face, this);
    }

    @Override
    public MavenPluginManager get() {
        return proxy;
    }

    @Override
    public Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return "equals".equals(method.getName()) ? self == arguments[0] : method.invoke(this, arguments);
        }
        if ("setupExtensionsRealm".equals(method.getName())) {
            Object lean = realms.find(
                    (MavenProject) arguments[0], (Plugin) arguments[1], (RepositorySystemSession) arguments[2]);
            if (lean != null) {
                return lean;
            }
        }
        try {
            return method.invoke(next(), arguments);
        } catch (InvocationTargetException failure) {
            throw failure.getCause();
        }
    }

    /** The manager that would rank first without this one: Maven's own, or a daemon's. */
    private MavenPluginManager next() {
        boolean isBehind = false;
        for (MavenPluginManager manager : managers) {
            if (isBehind) {
                return manager;
            }
            isBehind = manager == proxy;
        }
        throw new IllegalStateException("Maven has no plugin manager");
    }
}
