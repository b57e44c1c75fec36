package org.example.till;

/** What the bundle exports. */
public interface Till {}
