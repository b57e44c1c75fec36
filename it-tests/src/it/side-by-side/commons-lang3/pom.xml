<?xml version="1.0" encoding="UTF-8"?>
<!-- Every package exported, and none imported back. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>side-by-side</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>commons-lang3</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <published>org.apache.commons:commons-lang3:3.22.0</published>
  </properties>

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
            <Bundle-SymbolicName>org.apache.commons.lang3</Bundle-SymbolicName>
            <Export-Package>org.apache.commons.*;version=${project.version};-noimport:=true</Export-Package>
            <Private-Package/>
            <Import-Package>*</Import-Package>
            <DynamicImport-Package/>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
