<?xml version="1.0" encoding="UTF-8"?>
<!-- Bundles the classes of published projects twice. Only the plugin's coordinates differ between the runs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>side-by-side</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>slf4j-api</module>
    <module>snakeyaml</module>
    <module>commons-lang3</module>
    <module>hikaricp</module>
    <module>jackson-core</module>
  </modules>

  <properties>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <build>
    <directory>${project.basedir}/target/${bundler.artifactId}</directory>
    <outputDirectory>${project.build.directory}/classes</outputDirectory>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <executions>
            <execution>
              <phase>process-classes</phase>
              <goals>
                <goal>unpack</goal>
              </goals>
              <configuration>
                <artifact>${published}</artifact>
                <outputDirectory>${project.build.outputDirectory}</outputDirectory>
                <excludes>META-INF/MANIFEST.MF,META-INF/maven/**</excludes>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>${bundler.groupId}</groupId>
        <artifactId>${bundler.artifactId}</artifactId>
        <version>${bundler.version}</version>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>felix</id>
      <properties>
        <bundler.groupId>org.apache.felix</bundler.groupId>
        <bundler.artifactId>maven-bundle-plugin</bundler.artifactId>
        <bundler.version>6.2.0</bundler.version>
      </properties>
    </profile>
    <profile>
      <id>sheaf</id>
      <properties>
        <bundler.groupId>dev.sheaf</bundler.groupId>
        <bundler.artifactId>sheaf-maven-plugin</bundler.artifactId>
        <bundler.version>@project.version@</bundler.version>
      </properties>
    </profile>
  </profiles>
</project>
