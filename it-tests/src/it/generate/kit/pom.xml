<?xml version="1.0" encoding="UTF-8"?>
<!-- A generator that is compiled against bndlib. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>generate</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>kit</artifactId>
  <packaging>bundle</packaging>

  <dependencies>
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bndlib</artifactId>
      <version>6.4.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <instructions>
            <Provide-Capability>bnd.external.plugin;bnd.external.plugin=describe;implementation=org.example.kit.Describe</Provide-Capability>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
