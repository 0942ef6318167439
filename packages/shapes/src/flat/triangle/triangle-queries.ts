import { Point3D, type ReadOnly, Vector3D } from "@orthoframe/core";
import { magnitude, PARALLEL_SINE_SQUARED, ROUNDING } from "../numeric/limits";
import { offsetDot } from "../numeric/offset-dot";
import { areaVector, planeNormal } from "../numeric/turn";
import { LineSegment3D } from "../segment/line-segment-3d";
import type { Triangle3D } from "./triangle-3d";

/** Writes the point of `triangle` nearest to `point` into `out`, which is none of the inputs, and returns it. */
export function nearestOnTriangle(triangle: ReadOnly<Triangle3D>, point: ReadOnly<Point3D>, out: Point3D): Point3D {
  if (triangle.containsNaN() || point.containsNaN()) return out.setToNaN();
  const normSquared = areaVector(triangle.a, triangle.b, triangle.c, normal).normSquared();
  let isOverFace = normSquared > 0;
  for (let i = 0; i < 3 && isOverFace; i++) {
    isOverFace = offsetDot(loadSide(triangle, i), point, side.firstEndpoint) >= 0 && !isPastCorner(triangle, i, point);
  }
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

/** Beyond the tip of a sliver, the sides are too nearly one line to tell that the point is outside. */
function isPastCorner({ a, b, c }: ReadOnly<Triangle3D>, index: number, point: ReadOnly<Point3D>): boolean {
  const corner = index === 0 ? a : index === 1 ? b : c;
  toStart.setDifference(point, corner);
  return (
    toEnd.setDifference(index === 0 ? b : a, corner).dot(toStart) <= 0 &&
    toEnd.setDifference(index === 2 ? b : c, corner).dot(toStart) <= 0
  );
}

/** Returns the lowest t from `from` to `to` at which `origin + t · direction` is in `triangle`, or NaN for none. */
export function triangleParameter(
  triangle: ReadOnly<Triangle3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
): number {
  const scale = magnitude(origin) + magnitude(triangle.a) + magnitude(triangle.b) + magnitude(triangle.c);
  if (planeNormal(triangle.a, triangle.b, triangle.c, normal) === null) {
    return parameterOnSides(triangle, origin, direction, from, to, scale);
  }
  const parameter = parameterOnFace(triangle, origin, direction, from, to, scale);
  if (Number.isNaN(parameter)) return NaN;
  // For a sliver, or a line that grazes the plane, rounding can pass a point that is far outside.
  hit.copy(origin).addScaled(direction, parameter);
  return nearestOnTriangle(triangle, hit, nearest).distance(hit) <= 1e5 * ROUNDING * scale ? parameter : NaN;
}

/** A triangle with no width is met where the line passes one of its sides within rounding. */
function parameterOnSides(
  triangle: ReadOnly<Triangle3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
  scale: number,
): number {
  const speedSquared = direction.normSquared();
  const reach = speedSquared > 0 ? scale / Math.sqrt(speedSquared) : 0;
  probe.firstEndpoint.copy(origin).addScaled(direction, Math.max(from, -reach));
  probe.secondEndpoint.copy(origin).addScaled(direction, Math.min(to, reach));
  let first = Infinity;
  for (let i = 0; i < 3; i++) {
    loadSide(triangle, i);
    if (!(probe.closestPointsWith(side, side).length() <= 2 * ROUNDING * scale)) continue;
    first = Math.min(first, toStart.setDifference(side.firstEndpoint, origin).dot(direction) / (speedSquared || 1));
  }
  return first < Infinity ? first : NaN;
}

function parameterOnFace(
  triangle: ReadOnly<Triangle3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
  scale: number,
): number {
  const normSquared = normal.normSquared();
  const height = offsetDot(normal, origin, triangle.a);
  const climb = normal.dot(direction);
  if (climb * climb <= PARALLEL_SINE_SQUARED * normSquared * direction.normSquared()) {
    const isInPlane = Math.abs(height) <= ROUNDING * scale * Math.sqrt(normSquared);
    return isInPlane ? parameterInPlane(triangle, origin, direction, from, to) : NaN;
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
const hit = /* @__PURE__ */ new Point3D();
const nearest = /* @__PURE__ */ new Point3D();
const side = /* @__PURE__ */ new LineSegment3D();
const probe = /* @__PURE__ */ new LineSegment3D();
