<?xml version="1.0" encoding="UTF-8"?>
<!-- Imports: ranges from the class path, an optional dependency, and patterns for libraries that are absent. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>side-by-side</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>hikaricp</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <published>com.zaxxer:HikariCP:7.1.0</published>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>1.7.36</version>
    </dependency>
    <dependency>
      <groupId>io.dropwizard.metrics</groupId>
      <artifactId>metrics-core</artifactId>
      <version>3.2.5</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>${bundler.groupId}</groupId>
        <artifactId>${bundler.artifactId}</artifactId>
        <configuration>
          <instructions>
            <Export-Package>com.zaxxer.hikari,com.zaxxer.hikari.hibernate,com.zaxxer.hikari.metrics</Export-Package>
            <Private-Package>com.zaxxer.hikari.*</Private-Package>
            <Import-Package>
              !javassist.*,
              org.hibernate.*;version="[5.4,6)";resolution:=optional,
              io.*;resolution:=optional,
              *
            </Import-Package>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
