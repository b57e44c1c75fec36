package dev.sheaf;

import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.codehaus.plexus.component.factory.ComponentFactory;
import org.codehaus.plexus.component.factory.ComponentInstantiationException;
import org.codehaus.plexus.component.repository.ComponentDescriptor;

/**
 * Makes a goal when it is about to run. Before a plugin's first goal, Maven loads and inspects every class that the
 * descriptor gives as an {@code implementation}. So the build moves each goal's class to {@code composer}, which Maven
 * passes on unread, and names this factory as the goal's {@code language}.
 */
final class MojoFactory implements ComponentFactory {
    static Class<?> classOf(ComponentDescriptor<?> goal) {
        try {
            return goal.getRealm().loadClass(goal.getComponentComposer());
        } catch (ClassNotFoundException missing) {
            throw new TypeNotPresentException(goal.getComponentComposer(), missing);
        }
    }

    @Override
    public String getId() {
        return "sheaf";
    }

    @Override
    @SuppressWarnings("rawtypes")
    public Object newInstance(ComponentDescriptor goal, ClassRealm realm, PlexusContainer container)
            throws ComponentInstantiationException {
        try {
            return classOf(goal).getConstructor().newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new ComponentInstantiationException("Cannot make the goal " + goal.getRoleHint(), failure);
        }
    }
}
