<?xml version="1.0"?>
<!--
  A seven-joint arm. Joint placements and limits are the published Denavit-Hartenberg parameters and limits of the
  Franka Emika Panda. Shapes, masses, the tool and the camera are rough stand-ins.
-->
<robot name="arm">
  <link name="base">
    <inertial>
      <origin xyz="0 0 0.06"/>
      <mass value="2.5"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 0.07"/><geometry><cylinder radius="0.085" length="0.14"/></geometry></visual>
    <collision><origin xyz="0 0 0.07"/><geometry><cylinder radius="0.085" length="0.14"/></geometry></collision>
  </link>

  <joint name="shoulder_yaw" type="revolute">
    <parent link="base"/>
    <child link="shoulder"/>
    <origin xyz="0 0 0.333"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.175" effort="87"/>
  </joint>
  <link name="shoulder">
    <inertial>
      <origin xyz="0 0 -0.08"/>
      <mass value="3"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 -0.1"/><geometry><cylinder radius="0.055" length="0.17"/></geometry></visual>
    <collision><origin xyz="0 0 -0.1"/><geometry><cylinder radius="0.055" length="0.17"/></geometry></collision>
  </link>

  <joint name="shoulder_pitch" type="revolute">
    <parent link="shoulder"/>
    <child link="upper_arm"/>
    <origin xyz="0 0 0" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1.7628" upper="1.7628" velocity="2.175" effort="87"/>
  </joint>
  <link name="upper_arm">
    <inertial>
      <origin xyz="0 -0.08 0"/>
      <mass value="3"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><sphere radius="0.07"/></geometry></visual>
    <visual><origin xyz="0 -0.11 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.05" length="0.17"/></geometry></visual>
    <collision><origin xyz="0 0 0"/><geometry><sphere radius="0.07"/></geometry></collision>
    <collision><origin xyz="0 -0.11 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.05" length="0.17"/></geometry></collision>
  </link>

  <joint name="arm_roll" type="revolute">
    <parent link="upper_arm"/>
    <child link="elbow"/>
    <origin xyz="0 -0.316 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.175" effort="87"/>
  </joint>
  <link name="elbow">
    <inertial>
      <origin xyz="0.03 0 -0.04"/>
      <mass value="2.5"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 -0.055"/><geometry><cylinder radius="0.05" length="0.12"/></geometry></visual>
    <collision><origin xyz="0 0 -0.055"/><geometry><cylinder radius="0.05" length="0.12"/></geometry></collision>
  </link>

  <joint name="elbow_pitch" type="revolute">
    <parent link="elbow"/>
    <child link="forearm"/>
    <origin xyz="0.0825 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.0718" upper="-0.0698" velocity="2.175" effort="87"/>
  </joint>
  <link name="forearm">
    <inertial>
      <origin xyz="-0.05 0.08 0"/>
      <mass value="2.5"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.055" length="0.12"/></geometry></visual>
    <visual><origin xyz="-0.0825 0.1 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></visual>
    <collision><origin xyz="0 0 0"/><geometry><cylinder radius="0.055" length="0.12"/></geometry></collision>
    <collision><origin xyz="-0.0825 0.1 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.045" length="0.12"/></geometry></collision>
  </link>

  <joint name="forearm_roll" type="revolute">
    <parent link="forearm"/>
    <child link="wrist"/>
    <origin xyz="-0.0825 0.384 0" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.61" effort="12"/>
  </joint>
  <link name="wrist">
    <inertial>
      <origin xyz="0 0 -0.1"/>
      <mass value="2.5"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 -0.12"/><geometry><cylinder radius="0.04" length="0.2"/></geometry></visual>
    <collision><origin xyz="0 0 -0.12"/><geometry><cylinder radius="0.04" length="0.2"/></geometry></collision>
  </link>

  <joint name="wrist_pitch" type="revolute">
    <parent link="wrist"/>
    <child link="knuckle"/>
    <origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-0.0175" upper="3.7525" velocity="2.61" effort="12"/>
  </joint>
  <link name="knuckle">
    <inertial>
      <origin xyz="0.05 0 0"/>
      <mass value="1.5"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0.03 0 0"/><geometry><box size="0.12 0.06 0.07"/></geometry></visual>
    <collision><origin xyz="0.03 0 0"/><geometry><box size="0.12 0.06 0.07"/></geometry></collision>
  </link>

  <joint name="wrist_roll" type="revolute">
    <parent link="knuckle"/>
    <child link="hand"/>
    <origin xyz="0.088 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.61" effort="12"/>
  </joint>
  <link name="hand">
    <inertial>
      <origin xyz="0 0 0.08"/>
      <mass value="1"/>
      <inertia ixx="0.01" ixy="0" ixz="0" iyy="0.01" iyz="0" izz="0.01"/>
    </inertial>
    <visual><origin xyz="0 0 0.047"/><geometry><cylinder radius="0.04" length="0.12"/></geometry></visual>
    <visual><origin xyz="0 0 0.137"/><geometry><box size="0.05 0.14 0.06"/></geometry></visual>
    <collision><origin xyz="0 0 0.047"/><geometry><cylinder radius="0.04" length="0.12"/></geometry></collision>
    <collision><origin xyz="0 0 0.137"/><geometry><box size="0.05 0.14 0.06"/></geometry></collision>
  </link>

  <joint name="flange_mount" type="fixed">
    <parent link="hand"/>
    <child link="flange"/>
    <origin xyz="0 0 0.107"/>
  </joint>
  <link name="flange"/>

  <joint name="tool_mount" type="fixed">
    <parent link="flange"/>
    <child link="tool"/>
    <origin xyz="0 0 0.1"/>
  </joint>
  <link name="tool"/>

  <joint name="camera_mount" type="fixed">
    <parent link="flange"/>
    <child link="camera"/>
    <origin xyz="0.06 0 0.03"/>
  </joint>
  <link name="camera"/>
</robot>
