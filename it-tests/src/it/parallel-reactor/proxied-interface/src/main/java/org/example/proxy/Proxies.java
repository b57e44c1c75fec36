package org.example.proxy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import javax.xml.stream.XMLStreamReader;

/** Never names javax.xml.namespace, which is only in the signatures of the interface's methods. */
public final class Proxies {
    private Proxies() {}

    public static Object reader(ClassLoader loader, InvocationHandler handler) {
        return Proxy.newProxyInstance(loader, new Class<?>[] {XMLStreamReader.class}, handler);
    }
}
