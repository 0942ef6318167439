// The geometry_msgs without a header, which become plain values.
import {
  Covariance6D,
  checkPlain,
  type Orientation3D,
  Point3D,
  Pose3D,
  Quaternion,
  type ReadOnly,
  RigidBodyTransform,
  Twist,
  Vector3D,
  Wrench,
} from "@orthoframe/core";
import { UNIT_TOLERANCE } from "@orthoframe/frames";
import { codec } from "./codec";
import { finite, list, numbersOrNaN, record, report } from "./fields";

type XYZ = Record<"x" | "y" | "z", number>;
type XYZW = Record<"x" | "y" | "z" | "w", number>;

const xyz = record({ x: finite, y: finite, z: finite });
/** Drivers send NaN or infinity for what they do not know. */
const covariance = numbersOrNaN(36, 36);

export const unitQuaternion = record({ x: finite, y: finite, z: finite, w: finite }).superRefine(
  ({ x, y, z, w }, context) => {
    if (Math.abs(x * x + y * y + z * z + w * w - 1) < UNIT_TOLERANCE) return;
    report(context, [], `must be of unit length, as (0, 0, 0, 1) is, but is (${x}, ${y}, ${z}, ${w})`);
  },
);

export function writeXYZ(tuple: Readonly<XYZ>): XYZ {
  checkPlain(tuple);
  return { x: tuple.x, y: tuple.y, z: tuple.z };
}

function readQuaternion({ x, y, z, w }: XYZW): Quaternion {
  return new Quaternion(x, y, z, w).normalize();
}

function writeQuaternion(orientation: ReadOnly<Orientation3D>): XYZW {
  checkPlain(orientation);
  const turn = Quaternion.fromOrientation(orientation);
  const { x, y, z, w } = turn.tryNormalize() ?? turn;
  return { x, y, z, w };
}

export const point = codec(
  xyz,
  ({ x, y, z }) => new Point3D(x, y, z),
  (value: ReadOnly<Point3D>) => writeXYZ(value),
);

export const vector3 = codec(
  xyz,
  ({ x, y, z }) => new Vector3D(x, y, z),
  (value: ReadOnly<Vector3D>) => writeXYZ(value),
);

export const quaternion = codec(unitQuaternion, readQuaternion, writeQuaternion);

export const pose = codec(
  record({ position: xyz, orientation: unitQuaternion }),
  ({ position, orientation }) => new Pose3D(Point3D.from(position), readQuaternion(orientation)),
  (value: ReadOnly<Pose3D>) => ({
    position: writeXYZ(value.position),
    orientation: writeQuaternion(value.orientation),
  }),
);

export const transform = codec(
  record({ translation: xyz, rotation: unitQuaternion }),
  ({ translation, rotation }) => new RigidBodyTransform(readQuaternion(rotation), Vector3D.from(translation)),
  (value: ReadOnly<RigidBodyTransform>) => {
    checkPlain(value);
    return { translation: writeXYZ(value.translation), rotation: writeQuaternion(value.rotation) };
  },
);

export const twist = codec(
  record({ linear: xyz, angular: xyz }),
  ({ linear, angular }) => new Twist(Vector3D.from(linear), Vector3D.from(angular)),
  (value: ReadOnly<Twist>) => ({ linear: writeXYZ(value.linear), angular: writeXYZ(value.angular) }),
);

export const wrench = codec(
  record({ force: xyz, torque: xyz }),
  ({ force, torque }) => new Wrench(Vector3D.from(force), Vector3D.from(torque)),
  (value: ReadOnly<Wrench>) => ({ force: writeXYZ(value.force), torque: writeXYZ(value.torque) }),
);

export const polygon = codec(
  record({ points: list(xyz) }),
  ({ points }) => points.map((corner) => Point3D.from(corner)),
  (points: readonly ReadOnly<Point3D>[]) => ({ points: points.map(writeXYZ) }),
);

export const poseWithCovariance = codec(
  record({ pose: pose.schema, covariance }),
  (message, frames) => ({
    pose: pose.read(message.pose, frames),
    covariance: Covariance6D.fromRowMajor(message.covariance),
  }),
  (value: { pose: ReadOnly<Pose3D>; covariance: ReadOnly<Covariance6D> }, options) => ({
    pose: pose.write(value.pose, options),
    covariance: writeCovariance(value.covariance),
  }),
);

export const twistWithCovariance = codec(
  record({ twist: twist.schema, covariance }),
  (message, frames) => ({
    twist: twist.read(message.twist, frames),
    covariance: Covariance6D.fromRowMajor(message.covariance),
  }),
  (value: { twist: ReadOnly<Twist>; covariance: ReadOnly<Covariance6D> }, options) => ({
    twist: twist.write(value.twist, options),
    covariance: writeCovariance(value.covariance),
  }),
);

function writeCovariance(value: ReadOnly<Covariance6D>): number[] {
  checkPlain(value);
  return value.toRowMajor();
}
