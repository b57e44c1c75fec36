package org.example.library.tools;

/** Whoever uses this gets the wide range. */
public final class Coins {}
