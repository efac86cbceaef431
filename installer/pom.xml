<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-installer</artifactId>
  <packaging>pom</packaging>
  <description>The program with a Java runtime of its own, for the host's platform.</description>

  <dependencies>
    <dependency>
      <groupId>org.steadycall</groupId>
      <artifactId>steadycall-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>image</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/jpackage</executable>
                  <!-- jdeps misses jdk.crypto.ec, which is loaded by name and holds P-256. -->
                  <commandlineArgs>
                    --type app-image --name steadycall
                    --input ../app/target/program --main-jar steadycall.jar --dest target
                    --add-modules java.base,java.desktop,java.logging,java.management,java.naming,jdk.crypto.ec,jdk.unsupported
                    --jlink-options "--strip-native-commands --strip-java-debug-attributes --no-man-pages --no-header-files"
                    --java-options "-XX:+UseSerialGC -Xms48m -Xmn24m -XX:MetaspaceSize=128m -XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow"
                  </commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
