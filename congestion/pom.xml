<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-congestion</artifactId>
  <description>The DCCC congestion controller, as a library with no dependencies.</description>
</project>
