package org.example.paths;

/** The bundle's one class. */
public final class Sign {}
