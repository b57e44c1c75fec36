package org.example.felix;

/** Tells the time. */
public interface Clock {
    long now();
}
