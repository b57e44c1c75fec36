<?xml version="1.0" encoding="UTF-8"?>
<!-- A bundle that is checked against a BOM and Karaf features. Nothing of the reactor is installed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>targets</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>money</module>
    <module>logging</module>
    <module>platform</module>
    <module>shop</module>
  </modules>

  <properties>
    <slf4j.version>1.7.36</slf4j.version>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
