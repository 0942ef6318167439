<?xml version="1.0"?>
<package format="3">
  <name>demo_arm</name>
  <version>1.0.0</version>
  <description>A made-up six-joint arm, for orthoframe's demo, tutorial and tests.</description>
  <license>MIT</license>
</package>
