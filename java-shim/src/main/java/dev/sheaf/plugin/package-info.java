/**
 * Plugins that take part in a build, and a {@link dev.sheaf.plugin.Builder} for programs that build a bundle without
 * Maven.
 */
package dev.sheaf.plugin;
