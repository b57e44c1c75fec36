<?xml version="1.0" encoding="UTF-8"?>
<!-- The example of the manual. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>plugins</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>ruled</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <!-- Maven resolves an extension's dependencies before it builds any module. -->
        <extensions>false</extensions>
        <executions>
          <execution>
            <goals>
              <goal>bundle</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <instructions>
            <_plugin>org.example.rules.Discouraged;prefix=javax.swing, org.example.rules.Census</_plugin>
          </instructions>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>org.example</groupId>
            <artifactId>house-rules</artifactId>
            <version>1.2.3</version>
          </dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
