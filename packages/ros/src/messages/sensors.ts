import { Matrix3D, type Quaternion, type ReadOnly, type Vector3D } from "@orthoframe/core";
import { FrameVector3D, type ReferenceFrame } from "@orthoframe/frames";
import { codec } from "./codec";
import { anyNumber, anyNumbers, list, MAX_LIST_LENGTH, numbersOrNaN, record, report, text, toNumbers } from "./fields";
import { headerSchema, readHeader, readTime, timeSchema, writeHeader } from "./header";
import * as plain from "./plain-geometry";
import { valueIn } from "./stamped-geometry";

/** The first entry of the covariance of a quantity that an Imu does not give. */
const NOT_GIVEN = -1;

/** A quantity is `null` if the sensor does not give it, and a covariance also if it is unknown. */
export interface Imu {
  stamp: bigint;
  frame: ReferenceFrame;
  /** Of the sensor against a world frame that the message does not name, so it is a plain value. */
  orientation: Quaternion | null;
  orientationCovariance: Matrix3D | null;
  /** In radians a second. */
  angularVelocity: FrameVector3D | null;
  angularVelocityCovariance: Matrix3D | null;
  /** In m/s². */
  linearAcceleration: FrameVector3D | null;
  linearAccelerationCovariance: Matrix3D | null;
}

type ImuInput = Pick<Imu, "stamp" | "frame"> & {
  readonly [Key in Exclude<keyof Imu, "stamp" | "frame">]?: ReadOnly<NonNullable<Imu[Key]>> | null;
};

// What is not given may hold anything, so the numbers are only judged once the covariance has been seen.
const looseVector = record({ x: anyNumber, y: anyNumber, z: anyNumber });
const covariance = numbersOrNaN(9, 9);

export const imu = codec(
  record({
    header: headerSchema,
    orientation: looseVector.extend({ w: anyNumber }),
    orientation_covariance: covariance,
    angular_velocity: looseVector,
    angular_velocity_covariance: covariance,
    linear_acceleration: looseVector,
    linear_acceleration_covariance: covariance,
  }).superRefine((message, context) => {
    if (!hasOrientation(message)) return;
    const [issue] = plain.unitQuaternion.safeParse(message.orientation).error?.issues ?? [];
    if (issue === undefined) return;
    report(context, ["orientation"], `${issue.message}. To read the rest, set orientation_covariance[0] to -1`);
  }),
  (message, frames): Imu => {
    const { stamp, frame } = readHeader(message.header, frames);
    const [angularVelocity, linearAcceleration] = (["angular_velocity", "linear_acceleration"] as const).map((key) =>
      isGiven(message[key], message[`${key}_covariance`]) ? FrameVector3D.from(frame, message[key] as Vector3D) : null,
    );
    const orientation = hasOrientation(message)
      ? plain.quaternion.read(message.orientation as Quaternion, frames)
      : null;
    return {
      stamp,
      frame,
      orientation,
      orientationCovariance: orientation && readCovariance(message.orientation_covariance),
      angularVelocity,
      angularVelocityCovariance: angularVelocity && readCovariance(message.angular_velocity_covariance),
      linearAcceleration,
      linearAccelerationCovariance: linearAcceleration && readCovariance(message.linear_acceleration_covariance),
    };
  },
  (value: ImuInput, options) => {
    const { frame, orientation, angularVelocity, linearAcceleration } = value;
    const vector = (part: ImuInput["angularVelocity"]) =>
      plain.writeXYZ(part ? valueIn(frame, part) : { x: 0, y: 0, z: 0 });
    return {
      header: writeHeader(value.stamp, frame, options),
      orientation: orientation ? plain.quaternion.write(orientation, options) : { x: 0, y: 0, z: 0, w: 1 },
      orientation_covariance: writeCovariance(orientation, value.orientationCovariance),
      angular_velocity: vector(angularVelocity),
      angular_velocity_covariance: writeCovariance(angularVelocity, value.angularVelocityCovariance),
      linear_acceleration: vector(linearAcceleration),
      linear_acceleration_covariance: writeCovariance(linearAcceleration, value.linearAccelerationCovariance),
    };
  },
);

type Quantity = Record<string, number | null>;

function isGiven(quantity: Quantity, entries: ArrayLike<number>): boolean {
  return entries[0] !== NOT_GIVEN && Object.values(quantity).every(Number.isFinite);
}

/** A driver that has no orientation often leaves it at zero, and does not say so in the covariance. */
function hasOrientation(message: { orientation: Quantity; orientation_covariance: ArrayLike<number> }): boolean {
  return (
    isGiven(message.orientation, message.orientation_covariance) && Object.values(message.orientation).some(Boolean)
  );
}

/** Returns `null` for a covariance that is all zero, or not finite. */
export function readCovariance(entries: ArrayLike<number>): Matrix3D | null {
  const numbers = Array.from(entries);
  return numbers.every(Number.isFinite) && numbers.some(Boolean) ? Matrix3D.fromRowMajor(numbers) : null;
}

function writeCovariance(quantity: unknown, matrix: ReadOnly<Matrix3D> | null | undefined): number[] {
  return quantity && matrix ? matrix.toRowMajor() : [quantity ? 0 : NOT_GIVEN, 0, 0, 0, 0, 0, 0, 0, 0];
}

/** Each list of numbers is empty or has one entry a name. NaN marks a number that the driver lacks. */
export interface JointState {
  stamp: bigint;
  name: string[];
  position: number[];
  velocity: number[];
  effort: number[];
}

type JointStateInput = { stamp: bigint; name: readonly string[] } & Partial<
  Record<"position" | "velocity" | "effort", ArrayLike<number>>
>;

export const jointState = codec(
  record({
    header: record({ stamp: timeSchema, frame_id: text }),
    name: list(text),
    position: numbersOrNaN(0, MAX_LIST_LENGTH),
    velocity: anyNumbers(MAX_LIST_LENGTH),
    effort: anyNumbers(MAX_LIST_LENGTH),
  }).superRefine((message, context) => {
    for (const key of ["position", "velocity", "effort"] as const) {
      const { length } = message[key];
      if (length === 0 || length === message.name.length) continue;
      const problem = `must be empty or have one entry for each of ${message.name.length} names, not ${length}`;
      report(context, [key], `${problem}. To read the rest, set it to []`);
    }
  }),
  (message): JointState => ({
    stamp: readTime(message.header.stamp),
    name: [...message.name],
    position: toNumbers(message.position),
    velocity: toNumbers(message.velocity),
    effort: toNumbers(message.effort),
  }),
  ({ stamp, name, position = [], velocity = [], effort = [] }: JointStateInput, options) => ({
    header: writeHeader(stamp, "", options),
    name: [...name],
    position: Array.from(position),
    velocity: Array.from(velocity),
    effort: Array.from(effort),
  }),
);
