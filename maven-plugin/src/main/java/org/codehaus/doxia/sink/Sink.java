package org.codehaus.doxia.sink;

/** Only a name, as {@link org.apache.maven.reporting.MavenReport} is. */
public interface Sink {}
