package org.example.older;

/** Needs only java.lang. */
public final class Shelf {}
