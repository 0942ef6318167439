import { InvalidArgumentError, quote } from "@orthoframe/core";
import type { z } from "zod";
import { laserScan } from "../cloud/laser-scan";
import { pointCloud2 } from "../cloud/point-cloud2";
import { cameraInfo, image } from "./camera";
import type { Codec, DecodeOptions, EncodeOptions, FrameSource } from "./codec";
import { parseFromDriver } from "./from-driver";
import { header, time } from "./header";
import { type MarkerInput, type MarkerMessage, writeMarker } from "./marker";
import { parse } from "./message-error";
import { navSatFix } from "./nav-sat-fix";
import * as plain from "./plain-geometry";
import { imu, jointState } from "./sensors";
import * as stamped from "./stamped-geometry";

const CODECS = {
  "builtin_interfaces/Time": time,
  "std_msgs/Header": header,
  "geometry_msgs/Point": plain.point,
  "geometry_msgs/Point32": plain.point,
  "geometry_msgs/PointStamped": stamped.pointStamped,
  "geometry_msgs/Vector3": plain.vector3,
  "geometry_msgs/Vector3Stamped": stamped.vector3Stamped,
  "geometry_msgs/Quaternion": plain.quaternion,
  "geometry_msgs/QuaternionStamped": stamped.quaternionStamped,
  "geometry_msgs/Pose": plain.pose,
  "geometry_msgs/PoseStamped": stamped.poseStamped,
  "geometry_msgs/PoseWithCovariance": plain.poseWithCovariance,
  "geometry_msgs/PoseWithCovarianceStamped": stamped.poseWithCovarianceStamped,
  "geometry_msgs/PoseArray": stamped.poseArray,
  "geometry_msgs/Transform": plain.transform,
  "geometry_msgs/TransformStamped": stamped.transformStamped,
  "geometry_msgs/Twist": plain.twist,
  "geometry_msgs/TwistStamped": stamped.twistStamped,
  "geometry_msgs/TwistWithCovariance": plain.twistWithCovariance,
  "geometry_msgs/TwistWithCovarianceStamped": stamped.twistWithCovarianceStamped,
  "geometry_msgs/Wrench": plain.wrench,
  "geometry_msgs/WrenchStamped": stamped.wrenchStamped,
  "geometry_msgs/Polygon": plain.polygon,
  "geometry_msgs/PolygonStamped": stamped.polygonStamped,
  "tf2_msgs/TFMessage": stamped.tfMessage,
  "tf/tfMessage": stamped.tfMessage,
  "nav_msgs/Odometry": stamped.odometry,
  "nav_msgs/Path": stamped.path,
  "sensor_msgs/Imu": imu,
  "sensor_msgs/JointState": jointState,
  "sensor_msgs/PointCloud2": pointCloud2,
  "sensor_msgs/LaserScan": laserScan,
  "sensor_msgs/CameraInfo": cameraInfo,
  "sensor_msgs/Image": image,
  "sensor_msgs/NavSatFix": navSatFix,
};

type Codecs = typeof CODECS;
type LongName<Name> = Name extends `${infer Package}/${infer Type}` ? `${Package}/msg/${Type}` : never;
type ShortName<Name> = Name extends `${infer Package}/msg/${infer Type}` ? `${Package}/${Type}` : Name;
type CodecOf<Type> = Codecs[ShortName<Type> & keyof Codecs];
type InputOf<Type> = CodecOf<Type> extends { write(value: infer Input, options: never): unknown } ? Input : never;

/** The name of a type that can be converted, as `"geometry_msgs/Pose"` or as `"geometry_msgs/msg/Pose"`. */
export type MessageType = keyof Codecs | LongName<keyof Codecs>;

/** A message as it travels. */
export type Message<Type extends MessageType> = z.infer<CodecOf<Type>["schema"]>;

/** What a message becomes. */
export type Decoded<Type extends MessageType> = ReturnType<CodecOf<Type>["read"]>;

/** Whether messages of this type can be decoded. */
export function isMessageType(name: string): name is MessageType {
  return typeof name === "string" && Object.hasOwn(CODECS, shortName(name));
}

/** Returns the zod schema of a type, to build into the schemas of your own messages. It gives a message, not values. */
export function messageSchema<Type extends MessageType>(type: Type): z.ZodType<Message<Type>> {
  return codecOf(type).schema as z.ZodType<Message<Type>>;
}

/**
 * Checks a message in either ROS spelling, and returns values that share nothing with it. A type with a header needs
 * `frames`, usually a `TransformBuffer`, and gives a `stamp` and framed values. Throws a `MessageError`.
 */
export function decodeMessage<Type extends MessageType>(
  type: Type,
  message: unknown,
  frames?: FrameSource,
  options?: DecodeOptions,
): Decoded<Type> {
  const { schema, read } = codecOf(type);
  return read(parseFromDriver(type, schema, message, options), frames as FrameSource) as Decoded<Type>;
}

/** Returns a Marker that shows a framed shape in RViz or Foxglove. */
export function encodeMessage(
  type: "visualization_msgs/Marker" | "visualization_msgs/msg/Marker",
  value: MarkerInput,
  options: EncodeOptions,
): MarkerMessage;
/** Undoes `decodeMessage`, for every type but LaserScan and Image. Throws for what would not decode, such as NaN in a point. */
export function encodeMessage<Type extends MessageType>(
  type: Type,
  value: InputOf<Type>,
  options: EncodeOptions,
): Message<Type>;
export function encodeMessage(type: string, value: unknown, options: EncodeOptions): unknown {
  checkRosVersion(options);
  if (shortName(String(type)) === "visualization_msgs/Marker") {
    return writeOrExplain(type, () => writeMarker(value as MarkerInput, options));
  }
  const { schema, write } = codecOf(type);
  if (write === undefined) throw new InvalidArgumentError(`A ${type} cannot be written. Send a PointCloud2 instead.`);
  const message = writeOrExplain(type, () => write(value, options));
  parse(type, schema, message);
  return message;
}

/** Throws unless the options say which ROS to write for: a bridge drops a message in the other spelling. */
export function checkRosVersion(options: EncodeOptions): void {
  if (options?.rosVersion !== 1 && options?.rosVersion !== 2) {
    throw new InvalidArgumentError(`rosVersion must be 1 or 2, but is ${quote(options?.rosVersion)}.`);
  }
}

/** Runs `write`. From JavaScript a part may be missing, which it meets as a TypeError. */
export function writeOrExplain<Result>(type: string, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    const advice = `To write a ${type}, pass the documented parts; one is missing or of another type (${cause.message}).`;
    throw Object.assign(new InvalidArgumentError(advice), { cause });
  }
}

function codecOf(type: string): Omit<Codec<unknown, unknown>, "write"> & Partial<Codec<unknown, unknown>> {
  if (!isMessageType(type)) {
    throw new InvalidArgumentError(`${quote(type)} is not one of the types ${Object.keys(CODECS).join(", ")}.`);
  }
  return CODECS[shortName(type) as keyof Codecs];
}

function shortName(type: string): string {
  return type.replace("/msg/", "/");
}
