// A well-formed ROS 2 message of every type, with numbers that survive a round trip exactly.
const stamp = { sec: 1_800_000_000, nanosec: 1 };
export const STAMP = 1_800_000_000_000_000_001n;
export const header = { stamp, frame_id: "base" };

const point = { x: 1, y: -2, z: 3.5 };
const vector = { x: 0.25, y: 4, z: -8 };
const quaternion = { x: 1, y: 0, z: 0, w: 0 };
const pose = { position: point, orientation: quaternion };
const transform = { translation: vector, rotation: quaternion };
const twist = { linear: vector, angular: point };
const wrench = { force: point, torque: vector };
const polygon = { points: [point, vector] };
const covariance = Array.from({ length: 36 }, (_, i) => i);
const transformStamped = { header, child_frame_id: "lidar", transform };

const field = (name, offset, datatype = 7) => ({ name, offset, datatype, count: 1 });

export const samples = {
  "builtin_interfaces/Time": stamp,
  "std_msgs/Header": header,
  "geometry_msgs/Point": point,
  "geometry_msgs/Point32": point,
  "geometry_msgs/PointStamped": { header, point },
  "geometry_msgs/Vector3": vector,
  "geometry_msgs/Vector3Stamped": { header, vector },
  "geometry_msgs/Quaternion": quaternion,
  "geometry_msgs/QuaternionStamped": { header, quaternion },
  "geometry_msgs/Pose": pose,
  "geometry_msgs/PoseStamped": { header, pose },
  "geometry_msgs/PoseWithCovariance": { pose, covariance },
  "geometry_msgs/PoseWithCovarianceStamped": { header, pose: { pose, covariance } },
  "geometry_msgs/PoseArray": { header, poses: [pose, pose] },
  "geometry_msgs/Transform": transform,
  "geometry_msgs/TransformStamped": transformStamped,
  "geometry_msgs/Twist": twist,
  "geometry_msgs/TwistStamped": { header, twist },
  "geometry_msgs/TwistWithCovariance": { twist, covariance },
  "geometry_msgs/TwistWithCovarianceStamped": { header, twist: { twist, covariance } },
  "geometry_msgs/Wrench": wrench,
  "geometry_msgs/WrenchStamped": { header, wrench },
  "geometry_msgs/Polygon": polygon,
  "geometry_msgs/PolygonStamped": { header, polygon },
  "tf2_msgs/TFMessage": { transforms: [transformStamped, { ...transformStamped, child_frame_id: "camera" }] },
  "nav_msgs/Odometry": { header, child_frame_id: "lidar", pose: { pose, covariance }, twist: { twist, covariance } },
  "nav_msgs/Path": { header, poses: [{ header: { stamp: { sec: 5, nanosec: 6 }, frame_id: "map" }, pose }] },
  "sensor_msgs/Imu": {
    header,
    orientation: quaternion,
    orientation_covariance: [1, 2, 3, 4, 5, 6, 7, 8, 9],
    angular_velocity: vector,
    angular_velocity_covariance: [0, 0, 0, 0, 0, 0, 0, 0, 0],
    linear_acceleration: { x: 0, y: 0, z: 0 },
    linear_acceleration_covariance: [-1, 0, 0, 0, 0, 0, 0, 0, 0],
  },
  "sensor_msgs/JointState": {
    header: { stamp, frame_id: "" },
    name: ["elbow", "wrist"],
    position: [1, 2],
    velocity: [3, 4],
    effort: [],
  },
  "sensor_msgs/PointCloud2": {
    header,
    height: 2,
    width: 1,
    fields: [field("x", 0), field("y", 4), field("z", 8), field("intensity", 12)],
    is_bigendian: false,
    point_step: 16,
    row_step: 16,
    data: Buffer.from(Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8).buffer).toString("base64"),
    is_dense: true,
  },
  "sensor_msgs/LaserScan": {
    header,
    angle_min: 0,
    angle_increment: Math.PI / 2,
    time_increment: 0.25,
    range_min: 0,
    range_max: 10,
    ranges: [null, 2, 11, 10],
    intensities: [5, 6, 7, 8],
  },
  "sensor_msgs/CameraInfo": {
    header,
    height: 480,
    width: 640,
    distortion_model: "plumb_bob",
    d: [-0.25, 0.0625, 0.001, 0.002, 0],
    k: [500, 0, 320, 0, 510, 240, 0, 0, 1],
    r: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    p: [450, 0, 321, -45, 0, 450, 241, 0, 0, 0, 1, 0],
    binning_x: 2,
    binning_y: 4,
    roi: { x_offset: 16, y_offset: 8, height: 400, width: 600, do_rectify: true },
  },
  "sensor_msgs/Image": {
    header,
    height: 2,
    width: 1,
    encoding: "16UC1",
    is_bigendian: 1,
    step: 3,
    data: Buffer.of(0x03, 0xe8, 9, 0, 0, 9).toString("base64"),
  },
  "sensor_msgs/NavSatFix": {
    header,
    status: { status: 0, service: 9 },
    latitude: 52.5,
    longitude: 13.25,
    altitude: 80,
    position_covariance: [1, 0, 0, 0, 4, 0, 0, 0, 9],
    position_covariance_type: 2,
  },
} as const;

/** A TransformStamped that moves along x. */
export function shifted(parent, child, x, sec = 0) {
  return {
    header: { stamp: { sec, nanosec: 0 }, frame_id: parent },
    child_frame_id: child,
    transform: { translation: { x, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0, w: 1 } },
  };
}
