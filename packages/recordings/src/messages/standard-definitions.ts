/** The fields of common ROS 2 message types, for recordings that carry no definitions. */
const FIELDS: Readonly<Record<string, string>> = {
  "std_msgs/Header": "builtin_interfaces/Time stamp, string frame_id",
  "std_msgs/String": "string data",
  "rosgraph_msgs/Clock": "builtin_interfaces/Time clock",
  "geometry_msgs/Point": "float64 x, float64 y, float64 z",
  "geometry_msgs/Vector3": "float64 x, float64 y, float64 z",
  "geometry_msgs/Quaternion": "float64 x, float64 y, float64 z, float64 w",
  "geometry_msgs/Pose": "geometry_msgs/Point position, geometry_msgs/Quaternion orientation",
  "geometry_msgs/Transform": "geometry_msgs/Vector3 translation, geometry_msgs/Quaternion rotation",
  "geometry_msgs/Twist": "geometry_msgs/Vector3 linear, geometry_msgs/Vector3 angular",
  "geometry_msgs/Wrench": "geometry_msgs/Vector3 force, geometry_msgs/Vector3 torque",
  "geometry_msgs/PoseWithCovariance": "geometry_msgs/Pose pose, float64[36] covariance",
  "geometry_msgs/TwistWithCovariance": "geometry_msgs/Twist twist, float64[36] covariance",
  "geometry_msgs/PointStamped": "std_msgs/Header header, geometry_msgs/Point point",
  "geometry_msgs/PoseStamped": "std_msgs/Header header, geometry_msgs/Pose pose",
  "geometry_msgs/PoseArray": "std_msgs/Header header, geometry_msgs/Pose[] poses",
  "geometry_msgs/TwistStamped": "std_msgs/Header header, geometry_msgs/Twist twist",
  "geometry_msgs/WrenchStamped": "std_msgs/Header header, geometry_msgs/Wrench wrench",
  "geometry_msgs/PoseWithCovarianceStamped": "std_msgs/Header header, geometry_msgs/PoseWithCovariance pose",
  "geometry_msgs/TransformStamped": "std_msgs/Header header, string child_frame_id, geometry_msgs/Transform transform",
  "tf2_msgs/TFMessage": "geometry_msgs/TransformStamped[] transforms",
  "nav_msgs/Path": "std_msgs/Header header, geometry_msgs/PoseStamped[] poses",
  "nav_msgs/Odometry":
    "std_msgs/Header header, string child_frame_id, geometry_msgs/PoseWithCovariance pose, " +
    "geometry_msgs/TwistWithCovariance twist",
  "sensor_msgs/JointState":
    "std_msgs/Header header, string[] name, float64[] position, float64[] velocity, float64[] effort",
  "sensor_msgs/Imu":
    "std_msgs/Header header, geometry_msgs/Quaternion orientation, float64[9] orientation_covariance, " +
    "geometry_msgs/Vector3 angular_velocity, float64[9] angular_velocity_covariance, " +
    "geometry_msgs/Vector3 linear_acceleration, float64[9] linear_acceleration_covariance",
  "sensor_msgs/Image":
    "std_msgs/Header header, uint32 height, uint32 width, string encoding, uint8 is_bigendian, uint32 step, " +
    "uint8[] data",
  "sensor_msgs/CompressedImage": "std_msgs/Header header, string format, uint8[] data",
  "sensor_msgs/LaserScan":
    "std_msgs/Header header, float32 angle_min, float32 angle_max, float32 angle_increment, float32 time_increment, " +
    "float32 scan_time, float32 range_min, float32 range_max, float32[] ranges, float32[] intensities",
  "sensor_msgs/PointField": "string name, uint32 offset, uint8 datatype, uint32 count",
  "sensor_msgs/PointCloud2":
    "std_msgs/Header header, uint32 height, uint32 width, sensor_msgs/PointField[] fields, bool is_bigendian, " +
    "uint32 point_step, uint32 row_step, uint8[] data, bool is_dense",
};

/** Returns a type's name as ROS 1 spells it: "pkg/Name" for "pkg/msg/Name". */
export function shortTypeName(type: string): string {
  return type.replace("/msg/", "/");
}

/** Returns the ROS 2 definition of a common type with those it depends on, or `null` for any other type. */
export function standardDefinition(type: string): string | null {
  const root = shortTypeName(type);
  if (!Object.hasOwn(FIELDS, root)) return null;
  const needed = new Set([root]);
  const sections: string[] = [];
  for (const name of needed) {
    for (const used of FIELDS[name].match(/\w+\/\w+/g) ?? []) if (used in FIELDS) needed.add(used);
    sections.push(`${name === root ? "" : `MSG: ${name}\n`}${FIELDS[name].replaceAll(", ", "\n")}\n`);
  }
  return sections.join(`${"=".repeat(80)}\n`);
}
