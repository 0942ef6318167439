import {
  checkPlain,
  field,
  formatNumber,
  formatTuple,
  GeometryValue,
  isClose,
  type JSONNumber,
  jsonNumberField,
  Point3D,
  type ReadOnly,
  type RigidBodyTransform,
  toJSONNumber,
  Vector3D,
} from "@orthoframe/core";

/** The stored form of a collision result. */
export interface Collision3DJSON extends Record<"pointOnA" | "pointOnB" | "normal", ReturnType<Point3D["toJSON"]>> {
  signedDistance: JSONNumber;
}

/** How two solids, A and B, stand to each other: `pointOnB = pointOnA + signedDistance · normal`. */
export class Collision3D extends GeometryValue<"Collision3D"> {
  /** The gap in metres, or minus the length of the shortest translation that parts the solids. */
  signedDistance = 0;
  /** The point of A's surface nearest to B, or deepest in it. */
  readonly pointOnA: Point3D = new Point3D();
  /** The point of B's surface nearest to A, or deepest in it. */
  readonly pointOnB: Point3D = new Point3D();
  /** The unit vector out of A, along which B has to move to get further from it. */
  readonly normal: Vector3D = new Vector3D();

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Collision3D {
    const collision = new Collision3D();
    collision.signedDistance = jsonNumberField(json, "signedDistance");
    collision.pointOnA.copy(Point3D.fromJSON(field(json, "pointOnA")));
    collision.pointOnB.copy(Point3D.fromJSON(field(json, "pointOnB")));
    collision.normal.copy(Vector3D.fromJSON(field(json, "normal")));
    return collision;
  }

  /** Whether the solids touch or overlap. A distance of NaN does not count as apart. */
  get colliding(): boolean {
    return !(this.signedDistance > 0);
  }

  clone(): Collision3D {
    return new Collision3D().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Collision3D>): this {
    this.pointOnA.copy(other.pointOnA);
    this.signedDistance = other.signedDistance;
    this.pointOnB.copy(other.pointOnB);
    this.normal.copy(other.normal);
    return this;
  }

  setToZero(): this {
    this.signedDistance = 0;
    this.pointOnA.setToZero();
    this.pointOnB.setToZero();
    this.normal.setToZero();
    return this;
  }

  setToNaN(): this {
    this.signedDistance = NaN;
    this.pointOnA.setToNaN();
    this.pointOnB.setToNaN();
    this.normal.setToNaN();
    return this;
  }

  /** Turns this into the result for B and A: the points change places and the normal flips. */
  swap(): this {
    const { pointOnA, pointOnB } = this;
    const { x, y, z } = pointOnA;
    pointOnA.copy(pointOnB);
    pointOnB.x = x;
    pointOnB.y = y;
    pointOnB.z = z;
    this.normal.negate();
    return this;
  }

  /** Moves the points and turns the normal. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.pointOnA.applyTransform(transform);
    this.pointOnB.applyTransform(transform);
    this.normal.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.pointOnA.applyInverseTransform(transform);
    this.pointOnB.applyInverseTransform(transform);
    this.normal.applyInverseTransform(transform);
    return this;
  }

  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether all numbers are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Collision3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no number differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Collision3D>, epsilon: number): boolean {
    checkPlain(other);
    return (
      isClose(this.signedDistance, other.signedDistance, epsilon) &&
      this.pointOnA.epsilonEquals(other.pointOnA, epsilon) &&
      this.pointOnB.epsilonEquals(other.pointOnB, epsilon) &&
      this.normal.epsilonEquals(other.normal, epsilon)
    );
  }

  /** Whether the distances, the points and the tips of the normals are each at most `epsilon` apart. */
  geometricallyEquals(other: ReadOnly<Collision3D>, epsilon: number): boolean {
    checkPlain(other);
    return (
      isClose(this.signedDistance, other.signedDistance, epsilon) &&
      this.pointOnA.geometricallyEquals(other.pointOnA, epsilon) &&
      this.pointOnB.geometricallyEquals(other.pointOnB, epsilon) &&
      this.normal.geometricallyEquals(other.normal, epsilon)
    );
  }

  toJSON(): Collision3DJSON {
    return {
      signedDistance: toJSONNumber(this.signedDistance),
      pointOnA: this.pointOnA.toJSON(),
      pointOnB: this.pointOnB.toJSON(),
      normal: this.normal.toJSON(),
    };
  }

  toString(digits?: number): string {
    const parts = (["pointOnA", "pointOnB", "normal"] as const).map(
      (name) => `${name} ${formatTuple(this[name].toArray(), digits)}`,
    );
    return `Collision3D(signedDistance ${formatNumber(this.signedDistance, digits)}, ${parts.join(", ")})`;
  }
}
