package org.example.listed;

/** Something to export. */
public interface Listed {}
