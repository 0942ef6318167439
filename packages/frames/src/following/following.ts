import { InvalidArgumentError, quote, type ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import type { Solid3D } from "@orthoframe/shapes";
import { FramePose3D } from "../pose/frame-pose-3d";
import { FrameSolid3D } from "../solid/frame-solid-3d";
import { checkFrame } from "../tree/checks";
import type { FrameName, Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import type { Framed } from "../value/frame-value";

/** Below this the x axis is vertical but for rounding, so its shadow on the ground says nothing about the yaw. */
const LEAST_SHADOW = 1e-7;

/**
 * Adds a frame that is always at `pose`, a framed pose or a framed solid, below the frame of that. It keeps the value
 * itself, not a copy: change the value, and the next read sees the frame moved.
 */
export function followPose<Name extends string>(
  name: Name,
  pose: ReadOnly<FramePose3D> | Framed<Open, Solid3D>,
): ReferenceFrame<FrameName<Name>> {
  if (!(pose instanceof FramePose3D || pose instanceof FrameSolid3D)) {
    throw new InvalidArgumentError(`Expected a FramePose3D or a FrameSolid3D to follow, but got ${quote(pose)}.`);
  }
  const parent: ReferenceFrame = pose.frame;
  const frame = parent.child(name);
  const { node } = frame;
  const parentFromChild = new RigidBodyTransform();
  node.owner = "the pose that it follows";
  node.deriveOnRead(() => {
    if (pose instanceof FramePose3D) parentFromChild.setPose(pose.value);
    else parentFromChild.copy(pose.value.pose);
    if (pose.frame !== parent) parentFromChild.preMultiply(pose.frame.node.transformTo(parent.node));
    node.edge.copy(parentFromChild);
  });
  return frame;
}

/**
 * Adds a z-up frame below `parent` that always has the origin and the yaw of `followed`, and no pitch or roll.
 * Up is the z axis of `parent`, which is the root unless given. Throws if the two are in separate trees.
 */
export function followPositionAndYaw<Name extends string>(
  name: Name,
  followed: ReferenceFrame,
  parent: ReferenceFrame = checkFrame(followed).frame.root,
): ReferenceFrame<FrameName<Name>> {
  checkFrame(followed).transformTo(checkFrame(parent));
  const frame = parent.child(name);
  const { node } = frame;
  const parentFromChild = new RigidBodyTransform();
  node.owner = `the frame that it follows, ${quote(followed.name)}`;
  node.deriveOnRead(() => {
    const { rotation, translation } = followed.node.transformTo(parent.node);
    const shadow = Math.sqrt(rotation.m00 * rotation.m00 + rotation.m10 * rotation.m10);
    const level = parentFromChild.rotation;
    if (shadow < LEAST_SHADOW) {
      level.setYawPitchRoll(rotation.yaw(), 0, 0);
    } else {
      level.m00 = level.m11 = rotation.m00 / shadow;
      level.m10 = rotation.m10 / shadow;
      level.m01 = -level.m10;
    }
    parentFromChild.translation.copy(translation);
    node.edge.copy(parentFromChild);
  });
  return frame;
}
