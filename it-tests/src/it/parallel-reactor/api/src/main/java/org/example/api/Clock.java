package org.example.api;

/** An interface for other modules to use. */
public interface Clock {
    long now();
}
