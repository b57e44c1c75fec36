package org.example.shop;

/** What the bundle exports. */
public interface Shop {}
