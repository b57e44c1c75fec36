<?xml version="1.0" encoding="UTF-8"?>
<!-- No module: a test runs it, with the URL of a server of its own. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../../parent</relativePath>
  </parent>
  <artifactId>remote</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <reportConfigs>
            <prices>
              <clearDefaults>true</clearDefaults>
              <reportPlugins>
                <reportPlugin>
                  <pluginName>importFile</pluginName>
                  <properties>
                    <url>${prices}</url>
                  </properties>
                </reportPlugin>
              </reportPlugins>
            </prices>
          </reportConfigs>
          <reports>
            <report>
              <outputFile>target/report.json</outputFile>
              <configName>prices</configName>
            </report>
          </reports>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
