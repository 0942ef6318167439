// Calls a method as careless JavaScript would, with one bad argument at a time.
import { GeometryValue, Matrix4D, Point2D, Point3D, Vector2D, Vector3D } from "@orthoframe/core";
import { FrameVector2D, FrameVector3D, ReferenceFrame } from "@orthoframe/frames";

const COORDINATE = /^([xyzw]|m\d\d|yaw|pitch|roll|angle|first|second|third|(first|second)Endpoint)$/;

const TEXT = { x: "1", y: "2", z: "3", w: "4", yaw: "1", pitch: "2", roll: "3", angle: "1" };

const BAD_ARGUMENTS = {
  undefined: () => undefined,
  null: () => null,
  text: () => "1",
  "text fields": () => ({ ...TEXT }),
  NaN: () => NaN,
  "another type": (good) => inFrameOf(good, new Matrix4D()),
  "a smaller tuple": (good) => inFrameOf(good, new Point2D(1, 2)),
  zero: (good) => (good instanceof GeometryValue ? good.clone().setToZero() : 0),
  "a negative number": (good) => (typeof good === "number" ? -1 : good),
  "a bad last entry": (good) => (Array.isArray(good) ? [...good.slice(0, -1), "1"] : good),
};

const inFrameOf = (good, value) => (good?.frame === undefined ? value : { frame: good.frame, value });

/** Whether a coordinate somewhere in `value` is text, `undefined` or `null`. */
function holdsNonNumber(value, seen = new Set()) {
  if (typeof value !== "object" || value === null || value instanceof ReferenceFrame) return false;
  if (ArrayBuffer.isView(value) || seen.has(value)) return false;
  seen.add(value);
  return Object.entries(value).some(([key, field]) =>
    value instanceof GeometryValue && COORDINATE.test(key) && typeof field !== "number"
      ? !(field instanceof GeometryValue)
      : holdsNonNumber(field, seen),
  );
}

/** Returns the error of `call(values)` or else its result, and whether the values changed. */
export function attempt(call, values) {
  const before = JSON.stringify(values);
  try {
    return { result: call(values) };
  } catch (error) {
    return { error, changed: JSON.stringify(values) !== before };
  }
}

/** Returns a vector in the place of a point, plain or framed, and `undefined` for anything else. */
export function vectorFor(point) {
  if (point instanceof Point2D) return new Vector2D();
  if (point instanceof Point3D) return new Vector3D();
  if (point?.value instanceof Point2D) return new FrameVector2D(point.frame);
  if (point?.value instanceof Point3D) return new FrameVector3D(point.frame);
}

/** Lists what goes wrong with bad arguments. `draw` returns a new receiver and good arguments, which `call` takes. */
export function faultsUnderMisuse(draw, call) {
  const faults = [];
  for (let index = 1, count = draw().length; index < count; index++) {
    for (const [name, spoil] of Object.entries(BAD_ARGUMENTS)) {
      const values = draw();
      values[index] = spoil(values[index]);
      const { result, error, changed } = attempt(call, values);
      if (changed) faults.push(`throws, half done, for ${name} as argument ${index}`);
      else if (!error && holdsNonNumber([result, values])) faults.push(`stores ${name} from argument ${index}`);
    }
  }
  return faults;
}
