<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-text</artifactId>
  <description>Reads the files and values that people write, and words what they read.</description>

  <dependencies>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.21.0</version>
    </dependency>
  </dependencies>
</project>
