<?xml version="1.0" encoding="UTF-8"?>
<!-- Sheaf takes maven-war-plugin's place. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>bnd-goals</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>web</artifactId>
  <packaging>war</packaging>

  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>packed</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
