<?xml version="1.0" encoding="UTF-8"?>
<!-- This version is older than any that Sheaf knows. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>old-plugins</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>oldest-felix</artifactId>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>2.5.4</version>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>cleanVersions</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
