<?xml version="1.0" encoding="UTF-8"?>
<!-- This version imports no java.* package. One execution asks for the output of the latest, which does. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>old-plugins</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>older-felix</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>5.1.4</version>
        <executions>
          <execution>
            <id>osgi</id>
            <goals>
              <goal>manifest</goal>
            </goals>
            <configuration>
              <instructions>
                <X-Warning>$${missing}</X-Warning>
              </instructions>
            </configuration>
          </execution>
          <execution>
            <id>upgraded</id>
            <goals>
              <goal>bundle</goal>
            </goals>
            <configuration>
              <compatibility>latest</compatibility>
              <classifier>upgraded</classifier>
              <manifestLocation>${project.build.directory}/upgraded</manifestLocation>
              <instructions>
                <Export-Package>!*</Export-Package>
              </instructions>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
