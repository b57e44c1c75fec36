package org.example.hello;

/** The service that the bundle offers. */
public interface Greeter {
    String greet(String name);
}
