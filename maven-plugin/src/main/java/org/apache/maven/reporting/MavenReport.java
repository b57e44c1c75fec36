package org.apache.maven.reporting;

/**
 * Only a name, so that {@code BaselineReportMojo} loads without a library that every build would have to resolve.
 * maven-site-plugin puts its own interface in the place of this one.
 */
public interface MavenReport {}
