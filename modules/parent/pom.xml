<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-build</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>reinhardt-parent</artifactId>
  <packaging>pom</packaging>
  <description>The parent of a Reinhardt project: Java 25, the annotation processor and JUnit.</description>

  <dependencies>
    <!-- Declared so that a reactor builds the processor before the code that it reads. -->
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-processor</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The processor compiles templates, so a changed template makes the classes stale. -->
          <fileExtensions>
            <fileExtension>class</fileExtension>
            <fileExtension>jar</fileExtension>
            <fileExtension>jte</fileExtension>
          </fileExtensions>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dev.reinhardt</groupId>
              <artifactId>reinhardt-processor</artifactId>
              <version>${reinhardt.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
