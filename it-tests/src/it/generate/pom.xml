<?xml version="1.0" encoding="UTF-8"?>
<!-- Built twice, so that the second build finds every step fresh. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>generate</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>templates</module>
    <module>kit</module>
    <module>plugged</module>
  </modules>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.example</groupId>
        <artifactId>kit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
