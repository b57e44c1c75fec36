<?xml version="1.0" encoding="UTF-8"?>
<!-- A build that names only the replaced plugins: compared here, and switched by the extension in ExtensionIT. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>old-plugins</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>felix-bundle</module>
    <module>bnd-manifest</module>
    <module>older-felix</module>
    <module>oldest-felix</module>
  </modules>
</project>
