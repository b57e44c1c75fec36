package dev.sheaf;

/** Marks a goal that works out a bundle's manifest. Another goal can have its request without running it. */
interface Bundling {}
