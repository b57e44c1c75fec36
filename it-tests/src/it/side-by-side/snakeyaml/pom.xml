<?xml version="1.0" encoding="UTF-8"?>
<!-- No uses directives, an excluded package, and classes for a later release of Java. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>side-by-side</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>snakeyaml</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <published>org.yaml:snakeyaml:2.7</published>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>${bundler.groupId}</groupId>
        <artifactId>${bundler.artifactId}</artifactId>
        <configuration>
          <instructions>
            <Multi-Release>true</Multi-Release>
            <_nouses>true</_nouses>
            <Export-Package>!org.yaml.snakeyaml.external.*,org.yaml.snakeyaml.*</Export-Package>
            <Include-Resource>META-INF/versions=${project.build.outputDirectory}/META-INF/versions</Include-Resource>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
