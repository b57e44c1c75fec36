<?xml version="1.0" encoding="UTF-8"?>
<!-- Bundles whose descriptors and capabilities come from annotations. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>annotated-bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>service-provider</module>
    <module>service-consumer</module>
    <module>module-descriptor</module>
    <module>component-and-metatype</module>
  </modules>
</project>
