<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>
  <artifactId>reinhardt-tasks</artifactId>
  <description>Background tasks: the queue, workers, retries, chains and schedules, on the database or in memory.</description>

  <properties>
    <!-- tests.xml runs them. -->
    <maven.test.skip>true</maven.test.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-settings</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-db</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-migrations</artifactId>
    </dependency>
    <dependency>
      <groupId>com.cronutils</groupId>
      <artifactId>cron-utils</artifactId>
    </dependency>
  </dependencies>
</project>
