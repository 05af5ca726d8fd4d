<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../modules/parent/pom.xml</relativePath>
  </parent>
  <artifactId>ledger</artifactId>
  <description>An invoicing service for many organisations.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mariadb.jdbc</groupId>
      <artifactId>mariadb-java-client</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.reinhardt</groupId>
      <artifactId>reinhardt-dev</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
