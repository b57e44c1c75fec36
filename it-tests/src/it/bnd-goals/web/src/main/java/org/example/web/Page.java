package org.example.web;

/** Uses a library of the war. */
public final class Page {
    private org.example.packed.Clock clock;
}
