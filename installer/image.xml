<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by pom.xml, which sets "modules" to the application's module path. -->
<project name="image">
  <property name="image" location="${project.build.directory}/gpib-workbench"/>
  <property name="runtime" location="${image}/runtime"/>
  <property name="no-config" location="${project.build.directory}/no-config.yaml"/>
  <condition property="suffix" value=".cmd" else="">
    <os family="windows"/>
  </condition>

  <macrodef name="launcher">
    <attribute name="name"/>
    <attribute name="class"/>
    <attribute name="options"/>
    <attribute name="windows-java"/>
    <sequential>
      <copy file="src/launcher/launcher${suffix}" tofile="${image}/bin/@{name}${suffix}">
        <filterset begintoken="{{" endtoken="}}">
          <!-- The runtime logs to standard output unless told otherwise, and that is where replies go. -->
          <filter token="options" value="-XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable @{options}"/>
          <filter token="main" value="org.gpibworkbench.app/@{class}"/>
          <filter token="java" value="@{windows-java}"/>
        </filterset>
      </copy>
      <chmod file="${image}/bin/@{name}${suffix}" perm="755"/>
    </sequential>
  </macrodef>

  <target name="image" depends="runtime">
    <copy file="../docs/third-party.md" todir="${image}"/>
    <!-- A small young generation keeps pauses short and memory low. The window's heap starts large, since growing it
         takes a full collection, and pages that are never touched cost nothing. -->
    <launcher name="gpib-workbench" class="org.gpibworkbench.app.WorkbenchApplication"
              windows-java="start &quot;&quot; &quot;%runtime%\bin\javaw.exe&quot;"
              options="-Xms384m -Xmn16m -XX:TieredStopAtLevel=1 --enable-native-access=javafx.graphics,com.fazecast.jSerialComm ${window.options}"/>
    <launcher name="gpibctl" class="org.gpibworkbench.app.cli.Gpibctl"
              windows-java="&quot;%runtime%\bin\java.exe&quot;"
              options="-Xmn8m -XX:TieredStopAtLevel=1 --enable-native-access=com.fazecast.jSerialComm,org.jline.nativ,org.jline.terminal.jni"/>
  </target>

  <target name="runtime">
    <delete dir="${image}"/>
    <!-- bin/java stays: the launchers run it, and so does the child process that hosts a native driver. -->
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg value="--module-path"/>
      <arg path="${modules}"/>
      <arg line="--add-modules org.gpibworkbench.app,jdk.unsupported --strip-debug --no-header-files --no-man-pages"/>
      <arg value="--output"/>
      <arg file="${runtime}"/>
    </exec>

    <!-- The class-data archive holds the JDK's usual classes and those of one query, which makes start-up quick. -->
    <property name="classes" location="${project.build.directory}/classlist"/>
    <exec executable="${runtime}/bin/java" failonerror="true" outputproperty="reply">
      <arg value="-XX:DumpLoadedClassList=${classes}"/>
      <arg line="--module org.gpibworkbench.app/org.gpibworkbench.app.cli.Gpibctl query GPIB99::22 *IDN?"/>
      <env key="GPIB_WORKBENCH_CONFIG" file="${no-config}"/>
    </exec>
    <exec executable="${runtime}/bin/java" failonerror="true" output="${project.build.directory}/class-data.log">
      <arg value="-Xshare:dump"/>
      <arg value="-XX:SharedClassListFile=${classes}"/>
    </exec>
  </target>

  <target name="smoke-test" depends="smoke-test-of-run">
    <exec executable="${image}/bin/gpibctl${suffix}" failonerror="true" outputproperty="identity" logError="true">
      <arg line="query GPIB99::22::INSTR *IDN?"/>
      <env key="GPIB_WORKBENCH_CONFIG" file="${no-config}"/>
    </exec>
    <fail message="The packaged gpibctl answered *IDN? with: ${identity}">
      <condition>
        <not>
          <matches string="${identity}" pattern="^([^,]+,){3}[^,]+$"/>
        </not>
      </condition>
    </fail>
  </target>

  <!-- The stand-in has to come out of the linked image, if this build has made one. -->
  <available property="has-stand-in"
             file="../driver-bridge/target/classes/org/gpibworkbench/bridge/standin/kit/files"/>
  <target name="smoke-test-of-run" if="has-stand-in">
    <exec executable="${image}/bin/gpibctl" dir="${project.build.directory}" failonerror="true">
      <arg line="run -- sh -ec"/>
      <arg value="&quot;$0&quot; sample GPIB99::22 --language ni4882 >sample.c; cc -o sample sample.c -lni4882; ./sample"/>
      <arg file="${image}/bin/gpibctl"/>
      <env key="GPIB_WORKBENCH_CONFIG" file="${no-config}"/>
      <env key="GPIB_WORKBENCH_RUNTIME" value="${java.io.tmpdir}/gpib-workbench-tests-${user.name}"/>
    </exec>
  </target>
</project>
