<?xml version="1.0" encoding="UTF-8"?>
<!-- Sheaf packs the main and test classes, and maven-jar-plugin keeps the jar that Sheaf does not build. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>bnd-goals</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>packed</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>osgi</id>
            <configuration>
              <bndfile>main.bnd</bndfile>
            </configuration>
          </execution>
          <execution>
            <id>tests</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <bnd>Test-Cases: org.example.packed.check.ClockCheck</bnd>
              <testCases>useTestCasesHeader</testCases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>plain</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>plain</classifier>
            </configuration>
          </execution>
          <execution>
            <id>replaced</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
