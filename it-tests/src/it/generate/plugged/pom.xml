<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs the kit's generator from the parameter bnd, at the version that the parent manages. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>generate</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>plugged</artifactId>
  <packaging>pom</packaging>

  <properties>
    <season>winter</season>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.22.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>generate-test</goal>
            </goals>
            <configuration>
              <externalPlugins>
                <dependency>
                  <groupId>org.example</groupId>
                  <artifactId>kit</artifactId>
                </dependency>
              </externalPlugins>
              <bnd><![CDATA[
                -generate: model/*.txt; output=target/made; colour=red; \
                  generate="describe --number 7 <model/a.txt >target/made/said.txt"
              ]]></bnd>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
