<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>
  <artifactId>reinhardt-live</artifactId>
  <description>Channels, presence and live queries, across processes.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-middleware</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-migrations</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <!-- tests.xml runs them. -->
    <maven.test.skip>true</maven.test.skip>
  </properties>
</project>
