import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { Point3D } from "../tuple/point-3d";
import type { Tuple3DJSON } from "../tuple/tuple-3d";
import type { Tuple4DJSON } from "../tuple/tuple-4d";
import { GeometryValue } from "../value/geometry-value";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import type { RigidBodyTransform } from "./rigid-body-transform";

/** The stored form of a pose. */
export interface Pose3DJSON {
  position: Tuple3DJSON;
  orientation: Tuple4DJSON;
}

/** Where a body is and which way it faces. */
export class Pose3D extends GeometryValue<"Pose3D"> {
  /** The body's origin, in metres. */
  readonly position: Point3D;
  /** The rotation that takes the reference axes onto the body's. */
  readonly orientation: Quaternion;

  /** Copies the parts given; the others are the origin and the identity. */
  constructor(position?: ReadOnly<Point3D>, orientation?: ReadOnly<Orientation3D>) {
    super();
    this.position = position === undefined ? new Point3D() : Point3D.from(position);
    this.orientation = orientation === undefined ? new Quaternion() : Quaternion.fromOrientation(orientation);
  }

  /** Returns the pose of the source of `targetFromSource`, in its target. */
  static fromTransform(targetFromSource: ReadOnly<RigidBodyTransform>): Pose3D {
    return new Pose3D().setTransform(targetFromSource);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Pose3D {
    return new Pose3D(Point3D.fromJSON(field(json, "position")), Quaternion.fromJSON(field(json, "orientation")));
  }

  clone(): Pose3D {
    return new Pose3D().copy(this);
  }

  /** Sets both parts. */
  set(position: ReadOnly<Point3D>, orientation: ReadOnly<Orientation3D>): this {
    this.orientation.setOrientation(orientation);
    this.position.copy(position);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Pose3D>): this {
    return this.set(other.position, other.orientation);
  }

  /** As `fromTransform`, in place. */
  setTransform({ rotation, translation }: ReadOnly<RigidBodyTransform>): this {
    this.orientation.setOrientation(rotation);
    this.position.set(translation.x, translation.y, translation.z);
    return this;
  }

  setToZero(): this {
    this.position.setToZero();
    this.orientation.setToZero();
    return this;
  }

  setToNaN(): this {
    this.position.setToNaN();
    this.orientation.setToNaN();
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`: position in a line, orientation the shorter way. */
  interpolate(other: ReadOnly<Pose3D>, alpha: number): this {
    this.orientation.interpolate(other.orientation, alpha);
    this.position.interpolate(other.position, alpha);
    return this;
  }

  /** Moves the position as a point, and prepends the rotation to the orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.position.applyTransform(transform);
    this.orientation.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.position.applyInverseTransform(transform);
    this.orientation.applyInverseTransform(transform);
    return this;
  }

  containsNaN(): boolean {
    return this.position.containsNaN() || this.orientation.containsNaN();
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Pose3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no component differs by more than `epsilon`; q and −q differ. */
  epsilonEquals(other: ReadOnly<Pose3D>, epsilon: number): boolean {
    return (
      this.position.epsilonEquals(other.position, epsilon) && this.orientation.epsilonEquals(other.orientation, epsilon)
    );
  }

  /** Whether the positions are at most `epsilon` metres apart, and the orientations `epsilon` radians. */
  geometricallyEquals(other: ReadOnly<Pose3D>, epsilon: number): boolean {
    return (
      this.position.geometricallyEquals(other.position, epsilon) &&
      this.orientation.geometricallyEquals(other.orientation, epsilon)
    );
  }

  toJSON(): Pose3DJSON {
    return { position: this.position.toJSON(), orientation: this.orientation.toJSON() };
  }

  toString(digits?: number): string {
    const position = formatTuple(this.position.toArray(), digits);
    return `Pose3D(position ${position}, orientation ${formatTuple(this.orientation.toArray(), digits)})`;
  }
}
