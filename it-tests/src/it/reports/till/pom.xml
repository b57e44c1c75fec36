<?xml version="1.0" encoding="UTF-8"?>
<!-- Reports among the instructions of an attached bundle. One element is misspelt. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>reports</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>till</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <parameters>
            <iconUrl>till.png</iconUrl>
          </parameters>
          <reportConfigs>
            <names>
              <clearDefaults>true</clearDefaults>
              <varibles/>
              <variables>
                <season>winter</season>
              </variables>
              <reportPlugins>
                <reportPlugin>
                  <pluginName>bundles</pluginName>
                  <properties>
                    <useConfig>jar</useConfig>
                  </properties>
                </reportPlugin>
              </reportPlugins>
            </names>
          </reportConfigs>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bundle</goal>
            </goals>
            <configuration>
              <classifier>osgi</classifier>
              <instructions>
                <Bundle-Name>The till</Bundle-Name>
                <_reportconfig.jar>manifest;entryName=headers</_reportconfig.jar>
                <_reportconfig.page>anyEntry;key=kind;value=$[classifier], bundles;useConfig=all</_reportconfig.page>
                <_reportconfig.all>checksum</_reportconfig.all>
                <_exportreport>target/names.txt;template=names.xslt;parameters="title=Parts";configName=names</_exportreport>
                <_exportreport.page>readme.md;template=page.twig;configName=page</_exportreport.page>
              </instructions>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
