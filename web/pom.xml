<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.xvagrid</groupId>
    <artifactId>xva-grid</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>xva-web</artifactId>
  <description>A scheduler's HTTP API and web console.</description>
  <dependencies>
    <dependency>
      <groupId>io.xvagrid</groupId>
      <artifactId>xva-scheduler</artifactId>
    </dependency>
    <dependency>
      <groupId>io.xvagrid</groupId>
      <artifactId>xva-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-server</artifactId>
      <version>12.1.15</version>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java-util</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>
</project>
