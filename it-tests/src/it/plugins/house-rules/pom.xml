<?xml version="1.0" encoding="UTF-8"?>
<!-- One plugin for Sheaf, and one that is compiled against bndlib. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>plugins</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>house-rules</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.sheaf</groupId>
      <artifactId>sheaf-java-shim</artifactId>
      <version>@project.version@</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bndlib</artifactId>
      <version>6.4.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
