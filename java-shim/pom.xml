<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sheaf</groupId>
    <artifactId>sheaf</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>sheaf-java-shim</artifactId>

  <name>Sheaf Java shim</name>
  <description>Sheaf's native library, and the Java code that loads and calls it.</description>

  <properties>
    <cargo.target>${project.basedir}/../target</cargo.target>
    <natives.folder>${cargo.target}/release</natives.folder>
    <natives.path>dev/sheaf/native/${os.arch}</natives.path>
    <natives.pattern></natives.pattern>
    <natives.given>false</natives.given>
  </properties>

  <dependencies>
    <!-- Only the hosts of its plugins and generators use it. This is the last version for Java 8; they also run on later ones. -->
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bndlib</artifactId>
      <version>6.4.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>${assertj.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <version>8.1.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- For the program that runs beside a framework, which brings these classes. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>8.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${natives.folder}</directory>
        <targetPath>${natives.path}</targetPath>
        <includes>
          <include>${natives.pattern}libsheaf.so</include>
          <include>${natives.pattern}libsheaf.dylib</include>
          <include>${natives.pattern}sheaf.dll</include>
        </includes>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.3</version>
        <configuration>
          <executable>cargo</executable>
          <workingDirectory>${project.basedir}/..</workingDirectory>
          <environmentVariables>
            <CARGO_TARGET_DIR>${cargo.target}</CARGO_TARGET_DIR>
            <MAVEN_REPOSITORY>${settings.localRepository}</MAVEN_REPOSITORY>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <id>cargo-build</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${natives.given}</skip>
              <commandlineArgs>build --release --locked --package sheaf-jni</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>cargo-test</id>
            <phase>test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipRustTests}</skip>
              <commandlineArgs>test --locked --workspace --no-fail-fast</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Dsheaf.natives=FOLDER takes the libraries from there, each in a folder that is named for its platform. -->
    <profile>
      <id>given-natives</id>
      <activation>
        <property>
          <name>sheaf.natives</name>
        </property>
      </activation>
      <properties>
        <natives.folder>${sheaf.natives}</natives.folder>
        <natives.path>dev/sheaf/native</natives.path>
        <natives.pattern>*/</natives.pattern>
        <natives.given>true</natives.given>
      </properties>
    </profile>
    <!-- -Dsheaf.notices=FOLDER adds the notices of the code that the libraries link, as .ci/notices writes them. -->
    <profile>
      <id>given-notices</id>
      <activation>
        <property>
          <name>sheaf.notices</name>
        </property>
      </activation>
      <build>
        <resources>
          <resource>
            <directory>${sheaf.notices}</directory>
            <targetPath>META-INF/notices</targetPath>
          </resource>
        </resources>
      </build>
    </profile>
  </profiles>
</project>
