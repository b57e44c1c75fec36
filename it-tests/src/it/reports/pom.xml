<?xml version="1.0" encoding="UTF-8"?>
<!-- Built in one run, and reported on in later ones. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>reports</artifactId>
  <packaging>pom</packaging>

  <url>https://example.org/shop</url>
  <licenses>
    <license>
      <name>Apache-2.0</name>
    </license>
  </licenses>
  <distributionManagement>
    <downloadUrl>https://example.org/get</downloadUrl>
  </distributionManagement>

  <modules>
    <module>shop</module>
    <module>till/pom.xml</module>
  </modules>

  <properties>
    <all>all</all>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <reports>
            <report>
              <outputFile>target/${all}.xml</outputFile>
              <scope>aggregator</scope>
            </report>
          </reports>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
