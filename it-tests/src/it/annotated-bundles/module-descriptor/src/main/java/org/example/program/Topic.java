package org.example.program;

/** A service that the module both uses and provides. */
public interface Topic {
    String name();
}
