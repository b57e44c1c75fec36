/**
 * The program that starts a framework and its bundles: for the goals {@code run} and {@code testing}, and in an
 * exported jar. It uses only the JDK and the OSGi API, which the framework brings.
 */
package dev.sheaf.launcher;
