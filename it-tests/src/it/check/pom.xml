<?xml version="1.0" encoding="UTF-8"?>
<!-- A bundle whose range admits releases of commons-lang3 that lack a method which its code calls. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>check</artifactId>
  <packaging>bundle</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.22.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <instructions>
            <Import-Package>org.apache.commons.lang3;version="[3.12,4)",*</Import-Package>
          </instructions>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
