<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.gpibworkbench</groupId>
  <artifactId>gpib-workbench</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>GPIB Workbench</name>
  <description>Scan a GPIB (IEEE 488) bus and talk to its instruments.</description>

  <modules>
    <module>driver-bridge</module>
    <module>app</module>
    <module>installer</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>

    <!-- JavaFX, AtlantaFX, Monocle and Error Prone are each the last release that runs on Java 17. -->
    <javafx.version>21.0.12</javafx.version>
    <atlantafx.version>2.0.1</atlantafx.version>
    <monocle.version>17.0.10</monocle.version>
    <errorprone.version>2.42.0</errorprone.version>
    <ikonli.version>12.4.0</ikonli.version>
    <jline.version>4.6.0</jline.version>

    <samples.folder>${maven.multiModuleProjectDirectory}/../shared</samples.folder>
    <errorprone.plugin>-Xplugin:ErrorProne</errorprone.plugin>
    <errorprone.nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.gpibworkbench -XepOpt:NullAway:ExcludedFieldAnnotations=javafx.fxml.FXML,picocli.CommandLine.Option,picocli.CommandLine.Parameters,picocli.CommandLine.Mixin</errorprone.nullaway>
    <!-- ControlsFX's completion uses an internal package of JavaFX. Everything that launches the window needs this. -->
    <controlsfx.options>--add-exports=javafx.base/com.sun.javafx.event=org.controlsfx.controls</controlsfx.options>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.openjfx</groupId>
        <artifactId>javafx-base</artifactId>
        <version>${javafx.version}</version>
      </dependency>
      <dependency>
        <groupId>org.openjfx</groupId>
        <artifactId>javafx-graphics</artifactId>
        <version>${javafx.version}</version>
      </dependency>
      <dependency>
        <groupId>org.openjfx</groupId>
        <artifactId>javafx-controls</artifactId>
        <version>${javafx.version}</version>
      </dependency>
      <dependency>
        <groupId>org.openjfx</groupId>
        <artifactId>javafx-fxml</artifactId>
        <version>${javafx.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.1.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <!-- Most tests wait on a bus or a window, so two at once take little longer than one. -->
            <forkCount>2</forkCount>
            <!-- Nothing runs for long enough to repay the optimising compiler. -->
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
            <!-- No test can reach the real user's configuration, even by mistake. -->
            <environmentVariables>
              <GPIB_WORKBENCH_CONFIG>${project.build.directory}/test-home/config.yaml</GPIB_WORKBENCH_CONFIG>
              <GPIB_WORKBENCH_MACHINE_CONFIG>${project.build.directory}/test-home/machine.yaml</GPIB_WORKBENCH_MACHINE_CONFIG>
              <!-- Not under target, since a socket's path has to be short. -->
              <GPIB_WORKBENCH_RUNTIME>${java.io.tmpdir}/gpib-workbench-tests-${user.name}</GPIB_WORKBENCH_RUNTIME>
            </environmentVariables>
            <systemPropertyVariables>
              <!-- Other people's sample files, which are kept outside the project. -->
              <shared>${samples.folder}</shared>
              <junit.jupiter.execution.timeout.default>120 s</junit.jupiter.execution.timeout.default>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <!-- Skipped everywhere but in app, so that javafx:run works from the root. -->
          <groupId>org.openjfx</groupId>
          <artifactId>javafx-maven-plugin</artifactId>
          <version>0.0.8</version>
          <configuration>
            <skip>true</skip>
            <mainClass>org.gpibworkbench.app/org.gpibworkbench.app.Main</mainClass>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <showWarnings>true</showWarnings>
          <failOnWarning>true</failOnWarning>
          <compilerArgs>
            <!-- Otherwise each shape of concatenation generates classes when first run, which slows the start. -->
            <arg>-XDstringConcat=inline</arg>
            <arg>-XDcompilePolicy=simple</arg>
            <arg>--should-stop=ifError=FLOW</arg>
          </compilerArgs>
          <annotationProcessorPaths>
            <path>
              <groupId>com.google.errorprone</groupId>
              <artifactId>error_prone_core</artifactId>
              <version>${errorprone.version}</version>
            </path>
            <path>
              <groupId>com.uber.nullaway</groupId>
              <artifactId>nullaway</artifactId>
              <version>0.14.4</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>${errorprone.plugin} ${errorprone.nullaway}</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
              <compilerArgs combine.children="append">
                <arg>${errorprone.plugin} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=org.gpibworkbench</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <palantirJavaFormat>
              <version>2.103.0</version>
            </palantirJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
