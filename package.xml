<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Eurocode</name>
  <description>Structural design to the Eurocodes: parametric structures, analysis, checks, drawings and reports.</description>
  <version>0.1.0</version>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/workbench.svg</icon>
  <content>
    <workbench>
      <classname>EurocodeWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/workbench.svg</icon>
      <freecadmin>0.20.0</freecadmin>
      <depend>numpy</depend>
      <depend>scipy</depend>
      <depend>pyyaml</depend>
      <tag>structural</tag>
      <tag>eurocode</tag>
    </workbench>
  </content>
</package>
