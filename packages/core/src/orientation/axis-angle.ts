import type { Tuple3DJSON } from "../tuple/tuple-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkNumbers, checkPlain } from "../value/arguments";
import { field, type JSONNumber, jsonNumberField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatNumber, formatTuple } from "../value/text";
import { IndirectOrientation } from "./indirect-orientation";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion, unitAxisOf } from "./quaternion";

/** The stored form of an axis and an angle. */
export interface AxisAngleJSON {
  axis: Tuple3DJSON;
  angle: JSONNumber;
}

/**
 * A right-handed turn about an axis through the origin. Both parts are stored as given.
 * A computed one has a unit axis and an angle in [0, π]; with no turn its axis is +x.
 */
export class AxisAngle extends IndirectOrientation<"AxisAngle"> {
  /** Of any length but zero. */
  readonly axis: Vector3D = new Vector3D(1, 0, 0);
  /** In radians. */
  angle = 0;

  /** Copies the parts given; throws for a zero axis. */
  constructor(axis?: ReadOnly<Vector3D>, angle = 0) {
    super();
    this.set(axis === undefined ? this.axis : Vector3D.from(axis), angle);
  }

  /** Returns the same rotation as `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): AxisAngle {
    return new AxisAngle().setOrientation(orientation);
  }

  /** Returns the right-handed turn about `vector` by its length in radians; a zero vector gives the identity. */
  static fromRotationVector(vector: ReadOnly<Vector3D>): AxisAngle {
    return new AxisAngle().setRotationVector(vector);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): AxisAngle {
    return new AxisAngle(Vector3D.fromJSON(field(json, "axis")), jsonNumberField(json, "angle"));
  }

  clone(): AxisAngle {
    return new AxisAngle().copy(this);
  }

  /** Sets both parts; throws for a zero axis. */
  set(axis: ReadOnly<Vector3D>, angle: number): this {
    checkNumbers(angle);
    unitAxisOf(axis);
    this.axis.copy(axis);
    this.angle = angle;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<AxisAngle>): this {
    checkPlain(other);
    this.axis.copy(other.axis);
    this.angle = other.angle;
    return this;
  }

  setToZero(): this {
    this.axis.set(1, 0, 0);
    this.angle = 0;
    return this;
  }

  setToNaN(): this {
    this.axis.setToNaN();
    this.angle = NaN;
    return this;
  }

  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (orientation instanceof AxisAngle) return this.copy(orientation);
    this.angle = quaternion.setOrientation(orientation).limitToPi().angle();
    return this.axis.set(quaternion.x, quaternion.y, quaternion.z).tryNormalize() ? this : this.setToZero();
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<AxisAngle>, epsilon: number): boolean {
    checkPlain(other);
    return this.axis.epsilonEquals(other.axis, epsilon) && isClose(this.angle, other.angle, epsilon);
  }

  /** @internal */
  writeQuaternion(out: Quaternion): Quaternion {
    return out.setAxisAngle(this.axis, this.angle);
  }

  toJSON(): AxisAngleJSON {
    return { axis: this.axis.toJSON(), angle: toJSONNumber(this.angle) };
  }

  toString(digits?: number): string {
    return `AxisAngle(axis ${formatTuple(this.axis.toArray(), digits)}, angle ${formatNumber(this.angle, digits)})`;
  }
}

const quaternion = /* @__PURE__ */ new Quaternion();
