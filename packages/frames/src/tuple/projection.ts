// How 2D values move into a tilted frame on request: lifted into space at z = 0, moved, and seen along the new z.
import {
  type Orientation2D,
  type Point2D,
  Point3D,
  Quaternion,
  type ReadOnly,
  type RigidBodyTransform,
  type Vector2D,
  Vector3D,
} from "@orthoframe/core";
import { checkFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { checkOutput, checkSameType, type FrameValue, relabel, type Wrappable } from "../value/frame-value";

type Projection<V> = (transform: ReadOnly<RigidBodyTransform>, value: V, out: V) => void;

/** Sets `out`, or else a clone, to what `project` makes of `source` in `frame`, and returns it. */
export function projectInto<V extends Wrappable<V>, Out>(
  source: FrameValue<Open, V>,
  frame: ReferenceFrame,
  out: Out | undefined,
  project: Projection<V>,
): Out {
  const transform = source.frame.node.transformTo(checkFrame(frame));
  const result = (out ?? source.clone()) as FrameValue<Open, V>;
  checkOutput(result, frame);
  checkSameType(source, result);
  project(transform, source.value, result.value);
  return relabel(result, frame) as Out;
}

/** Moves a point, and drops its z. */
export const projectPoint: Projection<Point2D> = (transform, { x, y }, out) => {
  point.set(x, y, 0).applyTransform(transform);
  out.set(point.x, point.y);
};

/** Turns a vector, and drops its z. */
export const projectVector: Projection<Vector2D> = (transform, { x, y }, out) => {
  vector.set(x, y, 0).applyTransform(transform);
  out.set(vector.x, vector.y);
};

/** Turns an orientation, and keeps its yaw. */
export const projectOrientation: Projection<Orientation2D> = (transform, orientation, out) => {
  out.set(quaternion.setOrientation(orientation).applyTransform(transform).yaw());
};

const point = /* @__PURE__ */ new Point3D();
const vector = /* @__PURE__ */ new Vector3D();
const quaternion = /* @__PURE__ */ new Quaternion();
