package dev.sheaf;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Follows the names of bean properties, and indexes, through Maven's model. */
final class ModelPath {
    private ModelPath() {}

    /** The text of the value at the end of the steps, or nothing if there is no value or it has no text. */
    static List<String> follow(Object root, List<String> steps) {
        Object value = root;
        try {
            for (int i = 0; i < steps.size() && value != null; i++) {
                String step = steps.get(i);
                value = Character.isDigit(step.charAt(0)) ? item(value, Integer.parseInt(step)) : property(value, step);
            }
            return hasText(value) ? Collections.singletonList(value.toString()) : Collections.<String>emptyList();
        } catch (ReflectiveOperationException failure) {
            return Collections.emptyList();
        }
    }

    private static Object item(Object items, int index) {
        Object array = items instanceof Collection ? ((Collection<?>) items).toArray() : items;
        return array.getClass().isArray() && index < Array.getLength(array) ? Array.get(array, index) : null;
    }

    private static Object property(Object bean, String name) throws ReflectiveOperationException {
        String capitalized =
                Character.toString(Character.toUpperCase(name.charAt(0))).concat(name.substring(1));
        // A class that is not public has its getters called through a supertype that is.
        List<Class<?>> types = new ArrayList<>();
        types.add(bean.getClass());
        for (int i = 0; i < types.size(); i++) {
            Class<?> type = types.get(i);
            for (Method method : type.getMethods()) {
                if (isGetter(method, capitalized)) {
                    return method.invoke(bean);
                }
            }
            Collections.addAll(types, type.getInterfaces());
            if (type.getSuperclass() != null) {
                types.add(type.getSuperclass());
            }
        }
        return null;
    }

    private static boolean isGetter(Method method, String name) {
        return (method.getName().equals("get".concat(name)) || method.getName().equals("is".concat(name)))
                && method.getParameterCount() == 0
                && !Modifier.isStatic(method.getModifiers())
                && Modifier.isPublic(method.getDeclaringClass().getModifiers());
    }

    /** The text that {@code Object} gives differs from run to run, so it counts as none. */
    private static boolean hasText(Object value) throws NoSuchMethodException {
        Object items = value instanceof Map ? ((Map<?, ?>) value).values() : value;
        if (items instanceof Collection) {
            for (Object item : (Collection<?>) items) {
                if (item != null && !hasText(item)) {
                    return false;
                }
            }
        }
        return value != null && value.getClass().getMethod("toString").getDeclaringClass() != Object.class;
    }
}
