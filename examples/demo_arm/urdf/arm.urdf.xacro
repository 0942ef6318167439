<?xml version="1.0"?>
<!-- A made-up six-joint arm. At zero its upper arm stands upright, its forearm runs along x, and its tool points down. -->
<robot name="demo_arm" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="upper_arm_length" default="0.38"/>
  <xacro:arg name="forearm_length" default="0.34"/>
  <xacro:include filename="parts.xacro"/>

  <xacro:property name="upper" value="$(arg upper_arm_length)"/>
  <xacro:property name="fore" value="$(arg forearm_length)"/>
  <!-- The radii of the motors. -->
  <xacro:property name="large" value="0.062"/>
  <xacro:property name="medium" value="0.05"/>
  <xacro:property name="small" value="0.04"/>

  <link name="base_link">
    <xacro:inertial mass="2.5" radius="0.08" length="0.07" xyz="0 0 0.03"/>
    <xacro:solid material="dark">
      <mesh filename="package://demo_arm/meshes/base.stl" scale="0.001 0.001 0.001"/>
    </xacro:solid>
  </link>

  <xacro:revolute name="shoulder_pan" parent="base_link" child="shoulder_link" xyz="0 0 0.07" axis="0 0 1"/>
  <link name="shoulder_link">
    <xacro:inertial mass="3" radius="${large}" length="${2.4 * large}" xyz="0 0 ${1.2 * large}"/>
    <xacro:housing radius="${large}" rpy="0 0 ${pi / 2}"/>
  </link>

  <xacro:revolute name="shoulder_lift" parent="shoulder_link" child="upper_arm_link" xyz="0 ${1.2 * large} ${1.15 * large}" axis="0 1 0"/>
  <link name="upper_arm_link">
    <xacro:inertial mass="6" radius="0.05" length="${upper + 2 * large}" xyz="0 ${1.15 * large} ${upper / 2}"/>
    <xacro:housing radius="${large}" rpy="0 ${-pi / 2} ${-pi / 2}"/>
    <xacro:solid xyz="0 ${1.15 * large} ${upper / 2}" material="steel">
      <cylinder radius="0.045" length="${upper - 2.4 * large}"/>
    </xacro:solid>
    <xacro:housing radius="${large}" xyz="0 0 ${upper}" rpy="0 ${pi / 2} ${pi / 2}"/>
  </link>

  <xacro:revolute name="elbow" parent="upper_arm_link" child="forearm_link" xyz="0 0 ${upper}" axis="0 1 0"/>
  <link name="forearm_link">
    <xacro:inertial mass="2.5" radius="0.04" length="${fore + 2 * small}" xyz="${fore / 2} ${-1.15 * medium} 0" rpy="0 ${pi / 2} 0"/>
    <xacro:housing radius="${medium}" rpy="${pi / 2} 0 0"/>
    <xacro:solid xyz="${fore / 2} ${-1.15 * medium} 0" rpy="0 ${pi / 2} 0" material="steel">
      <cylinder radius="0.03" length="${fore - 2.4 * small}"/>
    </xacro:solid>
    <xacro:housing radius="${small}" xyz="${fore} ${1.15 * (small - medium)} 0" rpy="${-pi / 2} 0 ${pi}"/>
  </link>

  <xacro:revolute name="wrist_1" parent="forearm_link" child="wrist_1_link" xyz="${fore} ${1.15 * (small - medium)} 0" axis="0 1 0"/>
  <link name="wrist_1_link">
    <xacro:inertial mass="1" radius="${small}" length="${2.4 * small}" xyz="0 ${1.2 * small} 0" rpy="0 ${pi / 2} 0"/>
    <xacro:housing radius="${small}" xyz="${1.15 * small} ${1.2 * small} 0" rpy="${pi / 2} 0 ${-pi / 2}"/>
  </link>

  <xacro:revolute name="wrist_2" parent="wrist_1_link" child="wrist_2_link" xyz="${1.15 * small} ${1.2 * small} 0" axis="1 0 0"/>
  <link name="wrist_2_link">
    <xacro:inertial mass="1" radius="${small}" length="${2.4 * small}" xyz="${1.2 * small} 0 0"/>
    <xacro:housing radius="${small}" xyz="${1.2 * small} 0 ${-1.15 * small}" rpy="0 0 ${pi}"/>
  </link>

  <xacro:revolute name="wrist_3" parent="wrist_2_link" child="hand_link" xyz="${1.2 * small} 0 ${-1.15 * small}" axis="0 0 -1"/>
  <link name="hand_link">
    <xacro:inertial mass="0.6" radius="0.035" length="0.08" xyz="0 0 -0.04"/>
    <xacro:solid xyz="0 0 -0.012" material="steel"><cylinder radius="0.032" length="0.024"/></xacro:solid>
    <xacro:solid xyz="0 0 -0.042" material="dark"><box size="0.05 0.1 0.036"/></xacro:solid>
    <xacro:solid xyz="0 0.034 -0.088" material="orange"><box size="0.02 0.01 0.056"/></xacro:solid>
    <xacro:solid xyz="0 -0.034 -0.088" material="orange"><box size="0.02 0.01 0.056"/></xacro:solid>
  </link>

  <!-- Both look out of the hand along their z. The tool is between the fingertips. -->
  <xacro:fixed parent="hand_link" child="tool0" xyz="0 0 -0.11" rpy="${pi} 0 0"/>
  <link name="tool0"/>
  <xacro:fixed parent="hand_link" child="camera" xyz="0.02 0 -0.06" rpy="${pi} 0 0"/>
  <link name="camera"/>
</robot>
