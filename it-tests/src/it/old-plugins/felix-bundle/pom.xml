<?xml version="1.0" encoding="UTF-8"?>
<!-- The packaging comes from maven-bundle-plugin. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>old-plugins</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>felix-bundle</artifactId>
  <packaging>bundle</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>6.2.0</version>
        <extensions>true</extensions>
        <configuration>
          <archive>
            <manifestEntries>
              <X-Archive>kept</X-Archive>
            </manifestEntries>
          </archive>
          <instructions>
            <X-Instruction>kept</X-Instruction>
            <X-Warning>$${absent}</X-Warning>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
