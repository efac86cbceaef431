<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-media</artifactId>
  <description>Cameras, scaling and H.264.</description>

  <dependencies>
    <dependency>
      <groupId>org.steadycall</groupId>
      <artifactId>steadycall-congestion</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacv</artifactId>
      <version>1.5.13</version>
      <!-- Of JavaCV's presets only FFmpeg is used. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>1.5.13</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>1.5.13</version>
      <classifier>${native.platform}</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>8.0.1-1.5.13</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>8.0.1-1.5.13</version>
      <classifier>${native.platform}-gpl</classifier>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
