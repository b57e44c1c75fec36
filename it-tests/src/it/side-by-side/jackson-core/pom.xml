<?xml version="1.0" encoding="UTF-8"?>
<!-- Uses directives and self-imports, with a service file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>side-by-side</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>jackson-core</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <published>com.fasterxml.jackson.core:jackson-core:2.23.0</published>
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
            <Bundle-SymbolicName>${project.groupId}.${project.artifactId}</Bundle-SymbolicName>
            <Multi-Release>true</Multi-Release>
            <Implementation-Version>${project.version}</Implementation-Version>
            <Export-Package>!*.internal.*,com.fasterxml.jackson.core.*;version=${project.version}</Export-Package>
            <Include-Resource>META-INF=${project.build.outputDirectory}/META-INF</Include-Resource>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
