<?xml version="1.0"?>
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="limits" value="${xacro.load_yaml('$(find demo_arm)/config/joint_limits.yaml')}"/>

  <material name="dark"><color rgba="0.22 0.24 0.27 1"/></material>
  <material name="steel"><color rgba="0.62 0.66 0.71 1"/></material>
  <material name="orange"><color rgba="0.96 0.47 0.13 1"/></material>

  <!-- The geometry in the block, both drawn and collided with. -->
  <xacro:macro name="solid" params="xyz:='0 0 0' rpy:='0 0 0' material *geometry">
    <visual>
      <origin xyz="${xyz}" rpy="${rpy}"/>
      <geometry><xacro:insert_block name="geometry"/></geometry>
      <material name="${material}"/>
    </visual>
    <collision>
      <origin xyz="${xyz}" rpy="${rpy}"/>
      <geometry><xacro:insert_block name="geometry"/></geometry>
    </collision>
  </xacro:macro>

  <!-- A motor along z from its flange. Its socket is 1.15 radii up, and ends 1.2 radii out along x. -->
  <xacro:macro name="housing" params="radius xyz:='0 0 0' rpy">
    <xacro:property name="scale" value="${radius} ${radius} ${radius}"/>
    <visual>
      <origin xyz="${xyz}" rpy="${rpy}"/>
      <geometry><mesh filename="package://demo_arm/meshes/housing.obj" scale="${scale}"/></geometry>
    </visual>
    <collision>
      <origin xyz="${xyz}" rpy="${rpy}"/>
      <geometry><mesh filename="package://demo_arm/meshes/housing_collision.stl" scale="${scale}"/></geometry>
    </collision>
  </xacro:macro>

  <!-- The inertia of a solid cylinder along z. -->
  <xacro:macro name="inertial" params="mass radius length xyz rpy:='0 0 0'">
    <xacro:property name="across" value="${mass * (3 * radius**2 + length**2) / 12}"/>
    <inertial>
      <origin xyz="${xyz}" rpy="${rpy}"/>
      <mass value="${mass}"/>
      <inertia ixx="${across}" ixy="0" ixz="0" iyy="${across}" iyz="0" izz="${mass * radius**2 / 2}"/>
    </inertial>
  </xacro:macro>

  <xacro:macro name="revolute" params="name parent child xyz axis">
    <xacro:property name="limit" value="${limits[name]}"/>
    <joint name="${name}" type="revolute">
      <parent link="${parent}"/>
      <child link="${child}"/>
      <origin xyz="${xyz}"/>
      <axis xyz="${axis}"/>
      <limit lower="${-limit.range}" upper="${limit.range}" velocity="${limit.velocity}" effort="${limit.effort}"/>
    </joint>
  </xacro:macro>

  <xacro:macro name="fixed" params="parent child xyz rpy:='0 0 0'">
    <joint name="${child}_mount" type="fixed">
      <parent link="${parent}"/>
      <child link="${child}"/>
      <origin xyz="${xyz}" rpy="${rpy}"/>
    </joint>
  </xacro:macro>
</robot>
