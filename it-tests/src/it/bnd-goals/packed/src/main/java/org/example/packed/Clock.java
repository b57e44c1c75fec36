package org.example.packed;

/** Tells the time. */
public interface Clock {
    long now();
}
