<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sheaf</groupId>
    <artifactId>sheaf</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>sheaf-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>

  <name>Sheaf Maven Plugin</name>
  <description>Builds OSGi bundles and applications. It takes the goals and parameters of Apache Felix's maven-bundle-plugin and of bnd's Maven plugins.</description>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <properties>
    <plugin-tools.version>3.15.1</plugin-tools.version>
    <jar.content>${project.build.directory}/content</jar.content>
  </properties>

  <!-- Maven supplies all but the shim, which goes into the jar. A dependency would cost every build the time to resolve it. -->
  <dependencies>
    <dependency>
      <groupId>dev.sheaf</groupId>
      <artifactId>sheaf-java-shim</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.6.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>${plugin-tools.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>${plugin-tools.version}</version>
        <configuration>
          <goalPrefix>sheaf</goalPrefix>
          <helpPackageName>dev.sheaf</helpPackageName>
        </configuration>
        <executions>
          <execution>
            <id>help-goal</id>
            <goals>
              <goal>helpmojo</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>jar-content</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${jar.content}"/>
                <unzip src="${dev.sheaf:sheaf-java-shim:jar}" dest="${jar.content}">
                  <patternset includes="dev/**,META-INF/LICENSE,META-INF/notices/**"/>
                </unzip>
                <copy todir="${jar.content}">
                  <fileset dir="${project.build.outputDirectory}"/>
                </copy>
                <!-- MojoFactory says why. -->
                <replaceregexp file="${jar.content}/META-INF/maven/plugin.xml" encoding="UTF-8" flags="g">
                  <regexp pattern="&lt;implementation>([\w.]+)&lt;/implementation>\s*&lt;language>java&lt;"/>
                  <substitution expression="&lt;implementation>org.apache.maven.plugin.AbstractMojo&lt;/implementation>&lt;composer>\1&lt;/composer>&lt;language>sheaf&lt;"/>
                </replaceregexp>
                <!-- maven-site-plugin knows a report by its implementation. -->
                <replaceregexp file="${jar.content}/META-INF/maven/plugin.xml" encoding="UTF-8">
                  <regexp pattern="[\w.]+(&lt;/implementation>&lt;composer>dev.sheaf.BaselineReportMojo)"/>
                  <substitution expression="org.apache.maven.reporting.MavenReport\1"/>
                </replaceregexp>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <classesDirectory>${jar.content}</classesDirectory>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
