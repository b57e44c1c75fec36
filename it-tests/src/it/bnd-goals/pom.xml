<?xml version="1.0" encoding="UTF-8"?>
<!-- Its modules inherit the goal jar, and add to its instructions. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>bnd-goals</artifactId>
  <packaging>pom</packaging>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>
  <developers>
    <developer>
      <id>team</id>
      <roles>
        <role>design</role>
        <role>code</role>
      </roles>
    </developer>
  </developers>

  <modules>
    <module>packed</module>
    <module>web</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>osgi</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <bnd><![CDATA[
                Bundle-SymbolicName: $[project.groupId].$[project.artifactId]
                X-Parent: $[project.parent.artifactId]
                X-Both: parent
              ]]></bnd>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
