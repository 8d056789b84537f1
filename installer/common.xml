<?xml version="1.0" encoding="UTF-8"?>
<!-- What linux.xml and windows-macos.xml share. They are run by pom.xml, which sets "tools" to the class path of
     src/main/java, after image.xml has made the image. -->
<project name="common">
  <property name="output" location="${project.build.directory}"/>
  <property name="image" location="${output}/gpib-workbench"/>
  <property name="work" location="${output}/packaging"/>
  <property name="icons" location="../app/src/main/resources/org/gpibworkbench/app/ui"/>
  <property file="${output}/launchers.properties"/>

  <property name="title" value="GPIB Workbench"/>
  <property name="summary" value="Scan a GPIB (IEEE 488) bus and talk to its instruments"/>

  <presetdef name="run">
    <exec failonerror="true"/>
  </presetdef>

  <macrodef name="tool">
    <attribute name="class"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java classname="org.gpibworkbench.installer.@{class}" classpath="${tools}" fork="true" failonerror="true">
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <macrodef name="jpackage">
    <attribute name="type"/>
    <attribute name="name"/>
    <attribute name="to"/>
    <attribute name="version" default="${project.version}"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <run executable="${java.home}/bin/jpackage" taskname="jpackage">
        <arg line="--type @{type} --name '@{name}' --app-version @{version} --vendor '${title}'"/>
        <arg line="--description '${summary}' --dest"/>
        <arg file="@{to}"/>
        <arguments/>
      </run>
    </sequential>
  </macrodef>

  <target name="clean">
    <delete dir="${work}" removeNotFollowedSymlinks="true"/>
    <delete>
      <fileset dir="${output}" includes="*.deb,*.rpm,*.tar.gz,*.msi,*.dmg"/>
    </delete>
    <mkdir dir="${work}"/>
  </target>
</project>
