<?xml version="1.0" encoding="UTF-8"?>
<!-- Capabilities, and a package that is exported at two versions. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>side-by-side</artifactId>
    <version>1.2.3</version>
  </parent>
  <artifactId>slf4j-api</artifactId>
  <packaging>bundle</packaging>

  <properties>
    <published>org.slf4j:slf4j-api:2.0.20</published>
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
            <Multi-Release>true</Multi-Release>
            <_exportcontents>org.slf4j.*;-noimport:=true,org.slf4j;version=1.7.36;-noimport:=true</_exportcontents>
            <Export-Package/>
            <Import-Package>org.slf4j.spi;version="${range;[===,+);${project.version}}"</Import-Package>
            <Require-Capability>
              osgi.extender;filter:="(osgi.extender=osgi.serviceloader.processor)",
              osgi.serviceloader;filter:="(osgi.serviceloader=org.slf4j.spi.SLF4JServiceProvider)"
            </Require-Capability>
            <_removeheaders>Private-Package,Include-Resource</_removeheaders>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
