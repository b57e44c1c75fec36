package dev.sheaf.it;

import java.lang.reflect.Method;
import java.util.Arrays;

/** Calls into bundles, whose interfaces the tests' class loader cannot see. */
final class Calls {
    private Calls() {}

    /** Calls the method of that name and number of parameters. */
    static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Method method = Arrays.stream(target.getClass().getMethods())
                .filter(it -> it.getName().equals(name) && it.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(target.getClass().getName() + "." + name));
        method.setAccessible(true);
        return method.invoke(target, arguments);
    }
}
