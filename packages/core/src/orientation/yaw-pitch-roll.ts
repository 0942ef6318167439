import type { Vector3D } from "../tuple/vector-3d";
import { checkNumbers, checkPlain } from "../value/arguments";
import { type JSONNumber, jsonNumberField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatNumber } from "../value/text";
import { IndirectOrientation } from "./indirect-orientation";
import type { Orientation3D } from "./orientation-3d";
import { anglesOf, Quaternion } from "./quaternion";

/** The stored form of yaw, pitch and roll. */
export type YawPitchRollJSON = Record<"yaw" | "pitch" | "roll", JSONNumber>;

/**
 * The rotation `Rz(yaw) Ry(pitch) Rx(roll)`, in radians: URDF's `rpy`, read backwards. Angles are stored as given.
 * A computed one has yaw and roll in [−π, π] and pitch in [−π/2, π/2]; at gimbal lock its roll is 0.
 */
export class YawPitchRoll extends IndirectOrientation<"YawPitchRoll"> {
  /** The turn about z. */
  yaw: number;
  /** The turn about y. */
  pitch: number;
  /** The turn about x. */
  roll: number;

  constructor(yaw = 0, pitch = 0, roll = 0) {
    super();
    checkNumbers(yaw, pitch, roll);
    this.yaw = yaw;
    this.pitch = pitch;
    this.roll = roll;
  }

  /** Returns the same rotation as `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): YawPitchRoll {
    return new YawPitchRoll().setOrientation(orientation);
  }

  /** Returns the right-handed turn about `vector` by its length in radians; a zero vector gives the identity. */
  static fromRotationVector(vector: ReadOnly<Vector3D>): YawPitchRoll {
    return new YawPitchRoll().setRotationVector(vector);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): YawPitchRoll {
    return new YawPitchRoll(
      jsonNumberField(json, "yaw"),
      jsonNumberField(json, "pitch"),
      jsonNumberField(json, "roll"),
    );
  }

  clone(): YawPitchRoll {
    return new YawPitchRoll(this.yaw, this.pitch, this.roll);
  }

  /** Sets every angle, in radians. */
  set(yaw: number, pitch: number, roll: number): this {
    checkNumbers(yaw, pitch, roll);
    this.yaw = yaw;
    this.pitch = pitch;
    this.roll = roll;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<YawPitchRoll>): this {
    checkPlain(other);
    return this.set(other.yaw, other.pitch, other.roll);
  }

  setToZero(): this {
    return this.set(0, 0, 0);
  }

  setToNaN(): this {
    return this.set(NaN, NaN, NaN);
  }

  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (orientation instanceof YawPitchRoll) return this.copy(orientation);
    const angles = anglesOf(quaternion.setOrientation(orientation));
    return this.set(angles.first(), angles.second(), angles.third());
  }

  /** Whether no angle, as stored, differs by more than `epsilon`; π and −π differ. */
  epsilonEquals(other: ReadOnly<YawPitchRoll>, epsilon: number): boolean {
    checkPlain(other);
    return (
      isClose(this.yaw, other.yaw, epsilon) &&
      isClose(this.pitch, other.pitch, epsilon) &&
      isClose(this.roll, other.roll, epsilon)
    );
  }

  /** @internal */
  writeQuaternion(out: Quaternion): Quaternion {
    return out.setYawPitchRoll(this.yaw, this.pitch, this.roll);
  }

  toJSON(): YawPitchRollJSON {
    return { yaw: toJSONNumber(this.yaw), pitch: toJSONNumber(this.pitch), roll: toJSONNumber(this.roll) };
  }

  toString(digits?: number): string {
    const [yaw, pitch, roll] = [this.yaw, this.pitch, this.roll].map((angle) => formatNumber(angle, digits));
    return `YawPitchRoll(yaw ${yaw}, pitch ${pitch}, roll ${roll})`;
  }
}

const quaternion = /* @__PURE__ */ new Quaternion();
