import { type Point2D, Point3D, type ReadOnly, type Vector2D, Vector3D } from "@orthoframe/core";
import { liftTuple, lowerSegment } from "../numeric/lift";
import type { LineSegment2D } from "../segment/line-segment-2d";
import { LineSegment3D } from "../segment/line-segment-3d";

type Corners<Point> = Readonly<Record<"min" | "max", ReadOnly<Point>>>;

/**
 * Writes the first and last point of `origin + t · direction` on the boundary of `box` into `out`, for t from `from`
 * to `to`, and returns whether there is one. `out` is none of the inputs.
 */
export function boxCrossings3D(
  box: Corners<Point3D>,
  origin: ReadOnly<Point3D>,
  direction: ReadOnly<Vector3D>,
  from: number,
  to: number,
  out: LineSegment3D,
): boolean {
  let enter = -Infinity;
  let leave = Infinity;
  let runsInFace = false;
  for (let axis = 0; axis < 3; axis++) {
    const start = component(origin, axis);
    const step = component(direction, axis);
    const toLow = component(box.min, axis) - start;
    const toHigh = component(box.max, axis) - start;
    if (step === 0) {
      if (!(toLow <= 0 && toHigh >= 0)) return false;
      runsInFace ||= toLow === 0 || toHigh === 0;
    } else {
      enter = Math.max(enter, Math.min(toLow / step, toHigh / step));
      leave = Math.min(leave, Math.max(toLow / step, toHigh / step));
    }
  }
  if (runsInFace) {
    enter = Math.max(enter, from);
    leave = Math.min(leave, to);
  }

  const enters = enter >= from && enter <= to && Number.isFinite(enter);
  const leaves = leave >= from && leave <= to && Number.isFinite(leave);
  if (!(enter <= leave && (enters || leaves))) return false;
  out.set(origin, origin);
  holdInside(box, out.firstEndpoint.addScaled(direction, enters ? enter : leave));
  holdInside(box, out.secondEndpoint.addScaled(direction, leaves ? leave : enter));
  return true;
}

/** As `boxCrossings3D`, in the plane. */
export function boxCrossings2D(
  { min, max }: Corners<Point2D>,
  origin: ReadOnly<Point2D>,
  direction: ReadOnly<Vector2D>,
  from: number,
  to: number,
  out: LineSegment2D,
): boolean {
  column.min.set(min.x, min.y, -1);
  column.max.set(max.x, max.y, 1);
  const meets = boxCrossings3D(column, liftTuple(origin, start3D), liftTuple(direction, step3D), from, to, chord);
  if (meets) lowerSegment(chord, out);
  return meets;
}

function component(tuple: ReadOnly<Point3D | Vector3D>, axis: number): number {
  return axis === 0 ? tuple.x : axis === 1 ? tuple.y : tuple.z;
}

/** Takes back the rounding error that may have put a crossing just outside. */
function holdInside({ min, max }: Corners<Point3D>, point: Point3D): void {
  point.x = Math.min(Math.max(point.x, min.x), max.x);
  point.y = Math.min(Math.max(point.y, min.y), max.y);
  point.z = Math.min(Math.max(point.z, min.z), max.z);
}

const column = { min: /* @__PURE__ */ new Point3D(), max: /* @__PURE__ */ new Point3D() };
const start3D = /* @__PURE__ */ new Point3D();
const step3D = /* @__PURE__ */ new Vector3D();
const chord = /* @__PURE__ */ new LineSegment3D();
