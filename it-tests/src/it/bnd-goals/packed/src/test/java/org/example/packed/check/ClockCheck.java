package org.example.packed.check;

/** Stands for a test. */
public final class ClockCheck {
    private org.example.packed.Clock clock;
}
