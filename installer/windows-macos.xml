<?xml version="1.0" encoding="UTF-8"?>
<!-- The .msi and the .dmg. These have jpackage's launchers, since a script would open a console or have no icon. -->
<project name="windows-macos">
  <import file="common.xml"/>

  <property name="application" location="${work}/application"/>

  <!-- The runtime with both launchers, which take their options from image.xml. -->
  <macrodef name="application">
    <attribute name="icon"/>
    <attribute name="version" default="${project.version}"/>
    <element name="platform" implicit="true" optional="true"/>
    <sequential>
      <copy file="${image}/third-party.md" todir="${work}/input"/>
      <tool class="IconFiles">
        <arg file="${icons}"/>
        <arg file="${work}"/>
      </tool>
      <propertyfile file="${work}/gpibctl.properties">
        <entry key="module" value="org.gpibworkbench.app/${launcher.gpibctl.class}"/>
        <entry key="java-options" value="${launcher.gpibctl.options}"/>
        <entry key="win-console" value="true"/>
        <entry key="win-menu" value="false"/>
      </propertyfile>
      <jpackage type="app-image" name="${title}" version="@{version}" to="${application}">
        <arg value="--runtime-image"/>
        <arg file="${image}/runtime"/>
        <arg value="--input"/>
        <arg file="${work}/input"/>
        <arg value="--icon"/>
        <arg file="@{icon}"/>
        <arg line="--module org.gpibworkbench.app/${launcher.gpib-workbench.class} --java-options"/>
        <arg value="${launcher.gpib-workbench.options}"/>
        <arg value="--add-launcher"/>
        <arg value="gpibctl=${work}/gpibctl.properties"/>
        <platform/>
      </jpackage>
    </sequential>
  </macrodef>

  <target name="msi" depends="clean">
    <application icon="${work}/icon.ico"/>
    <!-- JDK 17 ignores win-menu above, and gives every launcher that it knows of a place in the Start menu. -->
    <replace file="${application}/${title}/app/.jpackage.xml" token="&lt;add-launcher>gpibctl&lt;/add-launcher>"
             value="" encoding="UTF-8"/>
    <jpackage type="msi" name="${title}" to="${work}">
      <arg value="--app-image"/>
      <arg file="${application}/${title}"/>
      <arg line="--win-dir-chooser --win-menu --win-menu-group '${title}'"/>
      <!-- Windows uses this UUID to recognise a later version as an upgrade, so it must never change. -->
      <arg line="--win-upgrade-uuid b5205a20-f793-4377-8b92-9fd480fcf18e"/>
    </jpackage>
    <move file="${work}/${title}-${project.version}.msi"
          tofile="${output}/gpib-workbench-${project.version}-windows-${os.arch}.msi"/>
  </target>

  <target name="dmg" depends="clean">
    <!-- On macOS, jpackage refuses a version that starts with 0. -->
    <loadresource property="bundle-version">
      <string value="${project.version}"/>
      <filterchain>
        <replaceregex pattern="^(0\.)+" replace=""/>
      </filterchain>
    </loadresource>
    <application icon="${work}/icon.icns" version="${bundle-version}">
      <arg line="--mac-package-identifier org.gpibworkbench.app"/>
    </application>
    <jpackage type="dmg" name="${title}" version="${bundle-version}" to="${work}">
      <arg value="--app-image"/>
      <arg file="${application}/${title}.app"/>
      <arg value="--icon"/>
      <arg file="${work}/icon.icns"/>
    </jpackage>
    <move file="${work}/${title}-${bundle-version}.dmg"
          tofile="${output}/gpib-workbench-${project.version}-macos-${os.arch}.dmg"/>
  </target>
</project>
