<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by pom.xml, which sets "modules" to the application's module path. -->
<project name="image">
  <property name="image" location="${project.build.directory}/gpib-workbench"/>
  <property name="runtime" location="${image}/runtime"/>
  <property name="no-config" location="${project.build.directory}/no-config.yaml"/>
  <property name="rehearsal" location="${project.build.directory}/rehearsal"/>
  <!-- By default the JVM prints its messages to standard output, where they would mix with replies. -->
  <property name="warnings" value="-Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr"/>
  <!-- A command that ends within seconds is best served by one quick compiler, and by mapping the class-data archive
       where it was built instead of relocating it. Compiling four times sooner than usual costs the start nothing, and
       nearly halves the time of the first thousand queries. -->
  <property name="quick-start" value="-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1 -XX:CompileThresholdScaling=0.25 -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"/>
  <!-- A long-running command has both compilers. The optimising one would drop the stack trace of an exception that keeps recurring. -->
  <property name="long-run" value="-XX:-OmitStackTraceInFastThrow"/>
  <!-- gpibctl counts as long-running if any argument matches one of these shell patterns. "run" and "benchmark" are not
       among them, because the optimising compiler takes seconds of processor time, and slows the first 15,000 queries. -->
  <property name="long-commands" value="serve|interactive|--repeat|--repeat=*"/>
  <!-- By default the runtime reserves 1 GB of address space for classes alone, which does not fit under ulimit -v. -->
  <property name="reservations" value="-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=128m"/>
  <condition property="suffix" value=".cmd" else="">
    <os family="windows"/>
  </condition>

  <macrodef name="launcher">
    <attribute name="name"/>
    <attribute name="class"/>
    <attribute name="options"/>
    <!-- The shell launcher and gpibctl.exe choose the options by command. The other launchers always use the long-run options. -->
    <attribute name="long-run"/>
    <attribute name="shell-choice"/>
    <attribute name="windows-java"/>
    <sequential>
      <property name="@{name}.common" value="-XX:+UseSerialGC -XX:-UsePerfData ${warnings} ${reservations} @{options}"/>
      <property name="launcher.@{name}.options" value="${@{name}.common} @{long-run}"/>
      <property name="launcher.@{name}.class" value="@{class}"/>
      <!-- The installers are built from the same properties. -->
      <echoproperties prefix="launcher." destfile="${project.build.directory}/launchers.properties"/>
      <copy file="src/launcher/launcher${suffix}" tofile="${image}/bin/@{name}${suffix}">
        <filterset begintoken="{{" endtoken="}}">
          <filter token="options" value="${@{name}.common}"/>
          <filter token="long-run" value="@{long-run}"/>
          <filter token="quick-start" value="${quick-start}"/>
          <filter token="long-commands" value="${long-commands}"/>
          <filter token="choice" value="@{shell-choice}"/>
          <filter token="main" value="org.gpibworkbench.app/@{class}"/>
          <filter token="java" value="@{windows-java}"/>
        </filterset>
      </copy>
      <chmod file="${image}/bin/@{name}${suffix}" perm="755"/>
    </sequential>
  </macrodef>

  <target name="image" depends="class-data,launchers,windows-launcher">
    <copy file="../docs/third-party.md" todir="${image}"/>
  </target>

  <target name="launchers">
    <loadfile property="choose-by-command" srcFile="src/launcher/choose-by-command"/>
    <!-- A small young generation keeps pauses short and memory low. The rest of the window's heap is large enough that
         everyday use needs no full collection. It is no larger, because memory grows until the first one, as Spy discards
         its oldest calls. The window mostly waits, so the optimising compiler would only slow its start and add to its
         memory. -->
    <launcher name="gpib-workbench" class="org.gpibworkbench.app.Main" long-run="-XX:TieredStopAtLevel=1" shell-choice=""
              windows-java="start &quot;&quot; &quot;%runtime%\bin\javaw.exe&quot;"
              options="-Xms160m -Xmn40m -XX:SurvivorRatio=18 --enable-native-access=javafx.graphics,com.fazecast.jSerialComm ${controlsfx.options} ${window.options}"/>
    <!-- A small heap is collected before it grows, so that a server's memory stays level. -->
    <launcher name="gpibctl" class="org.gpibworkbench.app.cli.Gpibctl"
              long-run="${long-run}" shell-choice="${choose-by-command}"
              windows-java="&quot;%runtime%\bin\java.exe&quot;"
              options="-Xms32m -Xmn8m --enable-native-access=com.fazecast.jSerialComm,org.jline.nativ,org.jline.terminal.jni"/>
  </target>

  <!-- The .msi's gpibctl.exe. It is built wherever MinGW-w64 is installed, so that it can be tried under Wine. -->
  <property environment="env"/>
  <property name="mingw" value="x86_64-w64-mingw32-gcc"/>
  <condition property="has-mingw">
    <or>
      <available file="${mingw}" filepath="${env.PATH}"/>
      <available file="${mingw}.exe" filepath="${env.PATH};${env.Path}"/>
    </or>
  </condition>
  <target name="windows-launcher" depends="launchers" if="has-mingw">
    <copy file="src/launcher/gpibctl.ini" todir="${project.build.directory}/windows-launcher" overwrite="true">
      <filterset begintoken="{{" endtoken="}}">
        <filter token="options" value="${gpibctl.common}"/>
        <filter token="long-commands" value="${long-commands}"/>
        <filter token="long-run" value="${long-run}"/>
        <filter token="quick-start" value="${quick-start}"/>
        <filter token="main" value="org.gpibworkbench.app/${launcher.gpibctl.class}"/>
      </filterset>
    </copy>
    <exec executable="${mingw}" dir="src/launcher" failonerror="true">
      <arg line="-std=gnu11 -O2 -Wall -Wextra -Werror -municode -static -s gpibctl.c -o"/>
      <arg file="${project.build.directory}/windows-launcher/gpibctl.exe"/>
    </exec>
  </target>

  <!-- Any build that has MinGW-w64 makes the shim's DLLs, but only Windows needs them. -->
  <condition property="exclusions" value="" else="--exclude-resources glob:**/windows-kit/**">
    <os family="windows"/>
  </condition>
  <target name="runtime">
    <delete dir="${image}"/>
    <!-- bin/java stays: the launchers run it, and so does the child process that hosts a native driver. -->
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg value="--module-path"/>
      <arg path="${modules}"/>
      <arg line="--add-modules org.gpibworkbench.app,jdk.unsupported --strip-debug --no-header-files --no-man-pages"/>
      <arg line="${exclusions}"/>
      <arg value="--output"/>
      <arg file="${runtime}"/>
    </exec>
  </target>

  <!-- Lists the classes that a run of the application loads. -->
  <macrodef name="rehearse">
    <attribute name="name"/>
    <attribute name="class"/>
    <element name="options" implicit="true" optional="true"/>
    <sequential>
      <exec executable="${runtime}/bin/java" failonerror="true" timeout="300000"
            output="${rehearsal}/@{name}.log" logError="true">
        <arg value="-XX:TieredStopAtLevel=1"/>
        <arg value="-XX:DumpLoadedClassList=${rehearsal}/@{name}.classes"/>
        <options/>
        <arg line="--module org.gpibworkbench.app/@{class}"/>
        <arg file="${rehearsal}/@{name}.yaml"/>
        <env key="GPIB_WORKBENCH_MACHINE_CONFIG" file="${no-config}"/>
      </exec>
    </sequential>
  </macrodef>

  <!-- One archive of parsed and verified classes serves the window, gpibctl and a driver's process. -->
  <target name="class-data" depends="runtime">
    <delete dir="${rehearsal}"/>
    <mkdir dir="${rehearsal}"/>
    <rehearse name="gpibctl" class="org.gpibworkbench.app.cli.CliCdsTraining"/>
    <!-- Monocle is a JavaFX platform that needs no display. It is made of JavaFX's internals, and is not shipped. -->
    <rehearse name="window" class="org.gpibworkbench.app.WindowCdsTraining">
      <arg line="-Dglass.platform=Monocle -Dmonocle.platform=Headless -Dheadless.geometry=1280x800-32 -Dprism.order=sw"/>
      <arg line="--enable-native-access=javafx.graphics ${controlsfx.options} ${window.options}"/>
      <arg value="-Djavafx.cachedir=${rehearsal}/natives"/>
      <arg value="--class-path"/>
      <arg file="${org.testfx:openjfx-monocle:jar}"/>
      <arg line="--add-exports=javafx.graphics/com.sun.glass.events=ALL-UNNAMED
                 --add-exports=javafx.graphics/com.sun.glass.ui=ALL-UNNAMED
                 --add-exports=javafx.graphics/com.sun.glass.ui.delegate=ALL-UNNAMED
                 --add-exports=javafx.graphics/com.sun.glass.utils=ALL-UNNAMED
                 --add-exports=javafx.graphics/com.sun.javafx.tk=ALL-UNNAMED
                 --add-exports=javafx.graphics/com.sun.javafx.util=ALL-UNNAMED
                 --add-exports=javafx.base/com.sun.javafx=ALL-UNNAMED
                 --add-exports=javafx.base/com.sun.javafx.logging=ALL-UNNAMED"/>
    </rehearse>
    <concat destfile="${rehearsal}/all">
      <fileset dir="${rehearsal}" includes="*.classes"/>
      <filterchain>
        <!-- Each list numbers its classes from 0. Those with a source are not in the runtime. -->
        <linecontainsregexp negate="true"><regexp pattern="[Mm]onocle| source: "/></linecontainsregexp>
        <tokenfilter><replaceregex pattern=" id: \d+" replace=""/></tokenfilter>
        <sortfilter/>
        <uniqfilter/>
      </filterchain>
    </concat>
    <exec executable="${runtime}/bin/java" failonerror="true" output="${rehearsal}/dump.log">
      <arg value="-Xshare:dump"/>
      <arg value="-XX:SharedClassListFile=${rehearsal}/all"/>
      <arg value="--add-modules=org.gpibworkbench.app"/>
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

  <!-- If this build made the shim library, check that it can be extracted from the linked image. -->
  <available property="has-shim"
             file="../driver-bridge/target/classes/org/gpibworkbench/bridge/server/shim/kit/files"/>
  <target name="smoke-test-of-run" if="has-shim">
    <exec executable="${image}/bin/gpibctl" dir="${project.build.directory}" failonerror="true">
      <arg line="run -- sh -ec"/>
      <arg value="&quot;$0&quot; sample GPIB99::22 --language ni4882 >sample.c; cc -o sample sample.c -lni4882; ./sample"/>
      <arg file="${image}/bin/gpibctl"/>
      <env key="GPIB_WORKBENCH_CONFIG" file="${no-config}"/>
      <env key="GPIB_WORKBENCH_RUNTIME" value="${java.io.tmpdir}/gpib-workbench-tests-${user.name}"/>
    </exec>
  </target>
</project>
