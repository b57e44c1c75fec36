<?xml version="1.0" encoding="UTF-8"?>
<!-- Has paths within text, and text that is not ASCII. LocaleIT builds it again in folders whose names are not ASCII. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>interpolated-paths</artifactId>
  <packaging>bundle</packaging>
  <name>José</name>
  <description>josé/josÃ© 日本</description>

  <properties>
    <notes>${project.basedir}/notes</notes>
    <jar>${project.artifactId}-${project.version}</jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.22.0</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>${jar}</finalName>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <instructions>
            <Embed-Dependency>commons-lang3</Embed-Dependency>
            <Include-Resource>
              {maven-resources}, ${notes}/note.txt, {notes/template.txt}, parent.xml=../parent/pom.xml,
              literal.txt;literal="${project.build.directory}"
            </Include-Resource>
            <Notes>${notes}</Notes>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
