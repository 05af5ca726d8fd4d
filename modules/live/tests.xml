<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reinhardt</groupId>
    <artifactId>reinhardt-test-runner</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../test-support/runner.xml</relativePath>
  </parent>
  <artifactId>reinhardt-live-tests</artifactId>
</project>
