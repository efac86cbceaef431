<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steadycall</groupId>
    <artifactId>steadycall-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>steadycall-installer</artifactId>
  <description>The program with a Java runtime of its own, packaged for the host's platform.</description>

  <dependencies>
    <!-- It is only to be built first. -->
    <dependency>
      <groupId>org.steadycall</groupId>
      <artifactId>steadycall-app</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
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
            </execution>
          </executions>
          <configuration>
            <executable>${java.home}/bin/java</executable>
            <arguments>
              <argument>-Djava.awt.headless=true</argument>
              <argument>-cp</argument>
              <argument>${project.build.outputDirectory}</argument>
              <argument>org.steadycall.installer.Build</argument>
              <argument>${installer.goal}</argument>
              <argument>${project.basedir}/..</argument>
              <argument>${project.version}</argument>
            </arguments>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>image</id>
      <properties>
        <installer.goal>image</installer.goal>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>installer</id>
      <properties>
        <installer.goal>packages</installer.goal>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
