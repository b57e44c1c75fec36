<?xml version="1.0" encoding="UTF-8"?>
<!-- Two bundles attached beside a plain jar, with headers from Maven Archiver's configuration. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../../parent</relativePath>
  </parent>
  <artifactId>classifier-and-archive</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>api</artifactId>
      <version>1.2.3</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifestEntries>
              <Release-Train>autumn</Release-Train>
            </manifestEntries>
          </archive>
        </configuration>
        <executions>
          <execution>
            <id>with-classifier</id>
            <goals>
              <goal>bundle</goal>
            </goals>
            <configuration>
              <classifier>osgi</classifier>
            </configuration>
          </execution>
          <execution>
            <id>with-packaging</id>
            <goals>
              <goal>bundle</goal>
            </goals>
            <configuration>
              <classifier>dist</classifier>
              <packaging>zip</packaging>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
