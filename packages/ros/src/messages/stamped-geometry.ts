// The geometry_msgs and nav_msgs with a header, which become a stamp and framed values.
import type { Pose3D, ReadOnly } from "@orthoframe/core";
import {
  checkSameFrame,
  FrameCovariance6D,
  FramePoint3D,
  FramePose3D,
  FrameQuaternion,
  FrameTransform,
  FrameTwist,
  FrameVector3D,
  FrameWrench,
  type ReferenceFrame,
} from "@orthoframe/frames";
import { z } from "zod";
import { type Codec, codec, type EncodeOptions } from "./codec";
import { list, mustBe, record } from "./fields";
import {
  frameIdSchema,
  type HeaderMessage,
  headerSchema,
  readFrame,
  readHeader,
  readTime,
  timeSchema,
  writeHeader,
} from "./header";
import * as plain from "./plain-geometry";

/** Values that hold at `stamp`, in nanoseconds. */
type Stamped<Parts> = { stamp: bigint } & Parts;

type ReadOnlyParts<Parts> = Stamped<{ readonly [Key in keyof Parts]: ReadOnly<Parts[Key]> }>;

/** A header and one field, `key`, whose value goes into the header's frame. */
function stamped<Key extends string, Message, Plain, Input, Framed extends { frame: ReferenceFrame; value: Input }>(
  key: Key,
  inner: Codec<Message, Plain, Input>,
  wrap: (frame: ReferenceFrame, value: Plain) => Framed,
): Codec<
  { header: HeaderMessage } & Record<Key, Message>,
  Stamped<Record<Key, Framed>>,
  Stamped<Record<Key, ReadOnly<Framed>>>
> {
  type Whole = { header: HeaderMessage } & Record<Key, Message>;
  return {
    schema: record({ header: headerSchema, [key]: inner.schema }) as z.ZodType as z.ZodType<Whole>,
    read(message, frames) {
      const { stamp, frame } = readHeader(message.header, frames);
      return { stamp, [key]: wrap(frame, inner.read(message[key], frames)) } as Stamped<Record<Key, Framed>>;
    },
    write(parts, options) {
      const { frame, value } = parts[key] as unknown as Framed;
      return { header: writeHeader(parts.stamp, frame, options), [key]: inner.write(value, options) } as Whole;
    },
  };
}

function framePose(frame: ReferenceFrame, { position, orientation }: Pose3D): FramePose3D {
  return new FramePose3D(frame, position, orientation);
}

/** Returns the plain value of `part`, which a message gives in `frame`. */
export function valueIn<Value>(frame: ReferenceFrame, part: { frame: ReferenceFrame; value: Value }): Value {
  checkSameFrame(frame, part.frame);
  return part.value;
}

export const pointStamped = stamped("point", plain.point, (frame, value) => FramePoint3D.from(frame, value));
export const vector3Stamped = stamped("vector", plain.vector3, (frame, value) => FrameVector3D.from(frame, value));
export const quaternionStamped = stamped("quaternion", plain.quaternion, (frame, value) =>
  FrameQuaternion.from(frame, value),
);
export const poseStamped = stamped("pose", plain.pose, framePose);
export const twistStamped = stamped(
  "twist",
  plain.twist,
  (frame, { linear, angular }) => new FrameTwist(frame, linear, angular),
);
export const wrenchStamped = stamped(
  "wrench",
  plain.wrench,
  (frame, { force, torque }) => new FrameWrench(frame, force, torque),
);

export const poseArray = codec(
  record({ header: headerSchema, poses: list(plain.pose.schema) }),
  (message, frames) => {
    const { stamp, frame } = readHeader(message.header, frames);
    return { stamp, frame, poses: message.poses.map((pose) => framePose(frame, plain.pose.read(pose, frames))) };
  },
  ({ stamp, frame, poses }: Stamped<{ frame: ReferenceFrame; poses: readonly ReadOnly<FramePose3D>[] }>, options) => ({
    header: writeHeader(stamp, frame, options),
    poses: poses.map((pose) => plain.pose.write(valueIn(frame, pose), options)),
  }),
);

export const polygonStamped = codec(
  record({ header: headerSchema, polygon: plain.polygon.schema }),
  (message, frames) => {
    const { stamp, frame } = readHeader(message.header, frames);
    return { stamp, frame, points: message.polygon.points.map((point) => FramePoint3D.from(frame, point)) };
  },
  (
    { stamp, frame, points }: Stamped<{ frame: ReferenceFrame; points: readonly ReadOnly<FramePoint3D>[] }>,
    options,
  ) => ({
    header: writeHeader(stamp, frame, options),
    polygon: { points: points.map((point) => plain.writeXYZ(valueIn(frame, point))) },
  }),
);

export const transformStamped = codec(
  record({ header: headerSchema, child_frame_id: frameIdSchema, transform: plain.transform.schema }),
  (message, frames) => {
    const { stamp, frame } = readHeader(message.header, frames);
    const value = plain.transform.read(message.transform, frames);
    return { stamp, transform: new FrameTransform(frame, readFrame(message.child_frame_id, frames), value) };
  },
  ({ stamp, transform }: ReadOnlyParts<{ transform: FrameTransform }>, options) => ({
    header: writeHeader(stamp, transform.target, options),
    child_frame_id: transform.source.name,
    transform: plain.transform.write(transform.value, options),
  }),
);

export const tfMessage = codec(
  record({ transforms: list(transformStamped.schema) }),
  ({ transforms }, frames) => transforms.map((entry) => transformStamped.read(entry, frames)),
  (entries: readonly ReadOnlyParts<{ transform: FrameTransform }>[], options) => ({
    transforms: entries.map((entry) => transformStamped.write(entry, options)),
  }),
);

export const poseWithCovarianceStamped = codec(
  record({ header: headerSchema, pose: plain.poseWithCovariance.schema }),
  (message, frames) => {
    const { stamp, frame } = readHeader(message.header, frames);
    const { pose, covariance } = plain.poseWithCovariance.read(message.pose, frames);
    return { stamp, pose: framePose(frame, pose), covariance: new FrameCovariance6D(frame, covariance) };
  },
  ({ stamp, pose, covariance }: ReadOnlyParts<{ pose: FramePose3D; covariance: FrameCovariance6D }>, options) => ({
    header: writeHeader(stamp, pose.frame, options),
    pose: plain.poseWithCovariance.write({ pose: pose.value, covariance: valueIn(pose.frame, covariance) }, options),
  }),
);

export const twistWithCovarianceStamped = codec(
  record({ header: headerSchema, twist: plain.twistWithCovariance.schema }),
  (message, frames) => {
    const { stamp, frame } = readHeader(message.header, frames);
    const { twist, covariance } = plain.twistWithCovariance.read(message.twist, frames);
    return {
      stamp,
      twist: new FrameTwist(frame, twist.linear, twist.angular),
      covariance: new FrameCovariance6D(frame, covariance),
    };
  },
  ({ stamp, twist, covariance }: ReadOnlyParts<{ twist: FrameTwist; covariance: FrameCovariance6D }>, options) => ({
    header: writeHeader(stamp, twist.frame, options),
    twist: plain.twistWithCovariance.write(
      { twist: twist.value, covariance: valueIn(twist.frame, covariance) },
      options,
    ),
  }),
);

/** The pose is in the header's frame, and the twist in the child's. */
export interface Odometry {
  pose: FramePose3D;
  poseCovariance: FrameCovariance6D;
  twist: FrameTwist;
  twistCovariance: FrameCovariance6D;
}

export const odometry = codec(
  record({
    header: headerSchema,
    child_frame_id: frameIdSchema,
    pose: plain.poseWithCovariance.schema,
    twist: plain.twistWithCovariance.schema,
  }),
  (message, frames): Stamped<Odometry> => {
    const { stamp, pose, covariance: poseCovariance } = poseWithCovarianceStamped.read(message, frames);
    const header = { ...message.header, frame_id: message.child_frame_id };
    const { twist, covariance } = twistWithCovarianceStamped.read({ header, twist: message.twist }, frames);
    return { stamp, pose, poseCovariance, twist, twistCovariance: covariance };
  },
  ({ stamp, pose, poseCovariance, twist, twistCovariance }: ReadOnlyParts<Odometry>, options: EncodeOptions) => ({
    ...poseWithCovarianceStamped.write({ stamp, pose, covariance: poseCovariance }, options),
    child_frame_id: twist.frame.name,
    twist: twistWithCovarianceStamped.write({ stamp, twist, covariance: twistCovariance }, options).twist,
  }),
);

/** Planners often leave the frame of each pose empty, for the path's. */
const waypointHeader = record({
  stamp: timeSchema,
  frame_id: z.custom<string>((name) => name === "" || frameIdSchema.safeParse(name).success, mustBe("a frame's name")),
});

export const path = codec(
  record({ header: headerSchema, poses: list(record({ header: waypointHeader, pose: plain.pose.schema })) }),
  (message, frames) => ({
    ...readHeader(message.header, frames),
    poses: message.poses.map(({ header, pose }) => ({
      stamp: readTime(header.stamp),
      pose: framePose(readFrame(header.frame_id || message.header.frame_id, frames), plain.pose.read(pose, frames)),
    })),
  }),
  (
    { stamp, frame, poses }: Stamped<{ frame: ReferenceFrame; poses: readonly ReadOnlyParts<{ pose: FramePose3D }>[] }>,
    options,
  ) => ({ header: writeHeader(stamp, frame, options), poses: poses.map((pose) => poseStamped.write(pose, options)) }),
);
