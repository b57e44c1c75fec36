<?xml version="1.0" encoding="UTF-8"?>
<!-- A bundle that Maven finds only in the reactor. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>targets</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>money</artifactId>
  <packaging>bundle</packaging>
</project>
