<?xml version="1.0" encoding="UTF-8"?>
<!-- The samples that need no Maven run of their own, built on two threads. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>parallel-reactor</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>api</module>
    <module>bundle-type-dependency</module>
    <module>manifest-for-jar-plugin</module>
    <module>manifest-for-war-plugin</module>
    <module>classifier-and-archive</module>
    <module>nested-jar</module>
    <module>inlined-and-unpacked</module>
    <module>clean-versions-and-verify</module>
    <module>proxied-interface</module>
  </modules>
</project>
