<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-lab</artifactId>
  <description>The link model, the simulator, rival controllers, experiments and reports.</description>

  <properties>
    <!-- Its tests run in virtual time, and share nothing. -->
    <test.classes>concurrent</test.classes>
    <test.compiler>4</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.steadycall</groupId>
      <artifactId>steadycall-transport</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.steadycall</groupId>
      <artifactId>steadycall-text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.soabase.record-builder</groupId>
      <artifactId>record-builder-core</artifactId>
    </dependency>
  </dependencies>
</project>
