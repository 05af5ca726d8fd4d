<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-build</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>reinhardt</artifactId>
  <description>The one dependency of the usual project, with SQLite and PostgreSQL.</description>

  <properties>
    <!-- It has no classes. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-app</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-auth</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-forms</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-rest</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-live</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-admin</artifactId>
    </dependency>
  </dependencies>
</project>
