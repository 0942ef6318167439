import { DegenerateError, type Point3D, type ReadOnly, Vector3D } from "@orthoframe/core";
import { PARALLEL_SINE_SQUARED } from "../numeric/limits";
import { offsetDot } from "../numeric/offset-dot";
import { areaVector } from "../numeric/turn";
import { LineSegment3D } from "../segment/line-segment-3d";
import type { Triangle3D } from "./triangle-3d";

/** Writes the point of `triangle` nearest to `point` into `out`, which is none of the inputs, and returns it. */
export function nearestOnTriangle(triangle: ReadOnly<Triangle3D>, point: ReadOnly<Point3D>, out: Point3D): Point3D {
  if (triangle.containsNaN() || point.containsNaN()) return out.setToNaN();
  const normSquared = areaVector(triangle.a, triangle.b, triangle.c, normal).normSquared();
  let isOverFace = normSquared > 0;
  for (let i = 0; i < 3 && isOverFace; i++)
    isOverFace = offsetDot(loadSide(triangle, i), point, side.firstEndpoint) >= 0;
  if (isOverFace) return out.copy(point).addScaled(normal, -offsetDot(normal, point, triangle.a) / normSquared);

  // As a segment, the point also finds its place on a side under a micrometre long.
  probe.set(point, point);
  out.copy(triangle.a);
  for (let i = 0; i < 3; i++) {
    loadSide(triangle, i);
    const { firstEndpoint } = side.closestPointsWith(probe, side);
    if (firstEndpoint.distanceSquared(point) < out.distanceSquared(point)) out.copy(firstEndpoint);
  }
  return out;
}

/** Returns the lowest t from `from` to `to` at which `origin + t · direction` is in `triangle`, or NaN for none. */
export function triangleParameter(
  triangle: ReadOnly<Triangle3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
): number {
  const normSquared = areaVector(triangle.a, triangle.b, triangle.c, normal).normSquared();
  if (normSquared === 0) {
    throw new DegenerateError(`${triangle} has no area to meet. Check area() first, or query its longest side.`);
  }
  const height = offsetDot(normal, origin, triangle.a);
  const climb = normal.dot(direction);
  if (climb * climb <= PARALLEL_SINE_SQUARED * normSquared * direction.normSquared()) {
    return height === 0 ? parameterInPlane(triangle, origin, direction, from, to) : NaN;
  }

  const parameter = -height / climb;
  if (!(parameter >= from && parameter <= to)) return NaN;
  // Two triangles that share a side get exactly opposite numbers for it, so no line slips between them.
  for (let i = 0; i < 3; i++) {
    loadSide(triangle, i);
    toStart.setDifference(side.firstEndpoint, origin).cross(toEnd.setDifference(side.secondEndpoint, origin));
    if (toStart.dot(direction) * climb < 0) return NaN;
  }
  return parameter;
}

/** Clips a line that lies in the plane of the triangle to each side in turn. */
function parameterInPlane(
  triangle: ReadOnly<Triangle3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
): number {
  let enter = from;
  let leave = to;
  for (let i = 0; i < 3; i++) {
    const depth = offsetDot(loadSide(triangle, i), origin, side.firstEndpoint);
    const rate = inward.dot(direction);
    if (rate > 0) enter = Math.max(enter, -depth / rate);
    else if (rate < 0) leave = Math.min(leave, -depth / rate);
    else if (depth < 0) return NaN;
  }
  return enter <= leave ? enter : NaN;
}

/** Sets `side` to one of the three, and returns `inward` set to point from it into the triangle about `normal`. */
function loadSide({ a, b, c }: ReadOnly<Triangle3D>, index: number): Vector3D {
  side.set(index === 0 ? a : index === 1 ? b : c, index === 0 ? b : index === 1 ? c : a);
  return inward.setCross(normal, side.direction(inward));
}

const normal = /* @__PURE__ */ new Vector3D();
const inward = /* @__PURE__ */ new Vector3D();
const toStart = /* @__PURE__ */ new Vector3D();
const toEnd = /* @__PURE__ */ new Vector3D();
const side = /* @__PURE__ */ new LineSegment3D();
const probe = /* @__PURE__ */ new LineSegment3D();
