<?xml version="1.0" encoding="UTF-8"?>
<!-- The example of the manual. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../../parent</relativePath>
  </parent>
  <artifactId>shop</artifactId>
  <packaging>bundle</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <reports>
            <report>
              <outputFile>target/metadata.json</outputFile>
            </report>
            <report>
              <outputFile>target/exports.md</outputFile>
              <templateFile>exports.twig</templateFile>
            </report>
          </reports>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
