// Makers of arguments for the cases of frames.test.ts. A maker takes a frame and a seeded source of numbers.
import {
  FramePoint3D,
  FramePose3D,
  FrameQuaternion,
  FrameTransform,
  FrameVector3D,
  FrameVector4D,
} from "@orthoframe/frames";
import * as draw from "../support/draw";

/** Marks an `out`: it takes on the result's frame, unless it is locked. */
export const out = (maker) => Object.assign((frame, next) => maker(frame, next), { role: "out" });

/** Marks an argument that is meant to take any frame of the tree, such as the target of `in`. */
export const anyFrame = (maker) => Object.assign((frame, next) => maker(frame, next), { role: "anyFrame" });

/** Makes an argument that has no frame, with a maker of support/draw.ts. */
export const plain = (maker) => (_frame, next) => maker(next);

/** Makes the same argument each time. */
export const given = (value) => () => value;

export const frame = (frame) => frame;
export const number = plain(draw.number);
export const fraction = plain(draw.fraction);
export const point3 = (frame, next) => FramePoint3D.from(frame, draw.point3(next));
export const vector3 = (frame, next) => FrameVector3D.from(frame, draw.vector3(next));
export const vector4 = (frame, next) => FrameVector4D.from(frame, draw.vector4(next));
export const quaternion = (frame, next) => FrameQuaternion.from(frame, draw.quaternion(next));
export const pose3 = (frame, next) => new FramePose3D(frame, draw.point3(next), draw.quaternion(next));
export const transform = (frame, next) => new FrameTransform(frame, frame, draw.rigid(next));
