<?xml version="1.0" encoding="UTF-8"?>
<!-- Each module has one mistake. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>failing-builds</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>missing-resource</module>
    <module>export-without-classes</module>
  </modules>
</project>
