<?xml version="1.0" encoding="UTF-8"?>
<!-- Java plugins, and a bundle that they work on. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>plugins</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>house-rules</module>
    <module>ruled</module>
  </modules>
</project>
