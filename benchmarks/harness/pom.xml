<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../modules/parent/pom.xml</relativePath>
  </parent>
  <artifactId>harness</artifactId>
  <description>Runs the benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-full</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>site</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>live-polls</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The peers are not modules of this build, but are formatted like it. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                  <include>peers/*/src/**/*.java</include>
                </includes>
              </java>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
