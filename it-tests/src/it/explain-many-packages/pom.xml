<?xml version="1.0" encoding="UTF-8"?>
<!-- For the test of the page. ExplainIT writes the 500 packages, and the markup below must stay text. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.3</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>mall</artifactId>
  <packaging>bundle</packaging>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>1.7.36</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>javax.inject</groupId>
      <artifactId>javax.inject</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.sheaf</groupId>
        <artifactId>sheaf-maven-plugin</artifactId>
        <configuration>
          <instructions>
            <Import-Package><![CDATA[org.slf4j;note="</script><!-- <b id=markup>Grüße &amp; {{script}}</b>",absent.*;note="<i id=markup>",*]]></Import-Package>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
