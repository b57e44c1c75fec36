package org.example.bnd;

/** Uses the package that is copied in. */
public final class Till {
    private org.example.felix.Clock clock;
}
