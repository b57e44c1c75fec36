<?xml version="1.0" encoding="UTF-8"?>
<!-- The example of the manual. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>generate</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>templates</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <shop.name>Corner Shop</shop.name>
  </properties>

  <build>
    <sourceDirectory>target/generated-sources/javagen</sourceDirectory>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <steps>
                <step>
                  <trigger>src/main/templates/**.java</trigger>
                  <output>target/generated-sources/javagen</output>
                  <generateCommand>javagen src/main/templates/**.java</generateCommand>
                </step>
              </steps>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
