<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gpibworkbench</groupId>
    <artifactId>gpib-workbench</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>installer</artifactId>
  <packaging>pom</packaging>
  <name>GPIB Workbench installer</name>
  <description>The application image, a Java runtime with the application linked in, and its installers.</description>

  <properties>
    <window.options/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gpibworkbench</groupId>
      <artifactId>app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- For opening the window without a display, while the class-data archive is made. -->
      <groupId>org.testfx</groupId>
      <artifactId>openjfx-monocle</artifactId>
      <version>${monocle.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>image</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="modules" refid="maven.runtime.classpath"/>
                <ant antfile="image.xml" target="image"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>smoke-test</id>
            <phase>integration-test</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <target>
                <ant antfile="image.xml" target="smoke-test"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Packs the image as this platform's installers. -->
      <id>installer</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <phase>compile</phase>
                <goals>
                  <goal>compile</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>installers</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="tools" refid="maven.runtime.classpath"/>
                    <condition property="format" value="msi">
                      <os family="windows"/>
                    </condition>
                    <condition property="format" value="dmg">
                      <os family="mac"/>
                    </condition>
                    <condition property="recipe" value="windows-macos.xml" else="linux.xml">
                      <isset property="format"/>
                    </condition>
                    <property name="format" value="installers"/>
                    <ant antfile="${recipe}" target="${format}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- JavaFX 21 renders through sun.misc.Unsafe, which newer runtimes warn about at every start. -->
      <id>quiet-unsafe</id>
      <activation>
        <jdk>[23,)</jdk>
      </activation>
      <properties>
        <window.options>--sun-misc-unsafe-memory-access=allow</window.options>
      </properties>
    </profile>
  </profiles>
</project>
