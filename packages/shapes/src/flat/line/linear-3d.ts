import {
  checkOut,
  GeometryValue,
  Point3D,
  plain3D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import { checkDirection } from "../numeric/limits";
import { formatPart } from "../numeric/text";

/** The stored form of a 3D line or ray. */
export type Linear3DJSON = Record<"point" | "direction", ReturnType<Point3D["toJSON"]>>;

/** What `Line3D` and `Ray3D` share: the points `point + t · direction`, for every t or for t ≥ 0. */
export abstract class Linear3D<Kind extends string = string> extends GeometryValue<Kind> {
  /** Where the parameter is 0, in metres. */
  readonly point: Point3D;
  /** Never zero, and not normalised: the parameter counts multiples of it. */
  readonly direction: Vector3D;

  /** Copies the parts given, which default to the origin and the x axis; throws if `direction` is zero. */
  constructor(point?: ReadOnly<Point3D>, direction?: ReadOnly<Vector3D>) {
    super();
    this.point = point === undefined ? new Point3D() : Point3D.from(point);
    this.direction = direction === undefined ? new Vector3D(1, 0, 0) : Vector3D.from(direction);
    checkDirection(this.direction);
  }

  /** Returns the parameter of the point of this that is nearest to `point`. */
  abstract orthogonalProjectionParameter(point: ReadOnly<Point3D>): number;

  /** Sets both parts; throws if `direction` is zero. */
  set(point: ReadOnly<Point3D>, direction: ReadOnly<Vector3D>): this {
    checkDirection(plain3D(direction));
    this.point.copy(point);
    this.direction.copy(direction);
    return this;
  }

  /** Puts the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  setFromPoints(first: ReadOnly<Point3D>, second: ReadOnly<Point3D>): this {
    return this.set(first, offset.setDifference(second, first));
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Linear3D<Kind>>): this {
    this.point.copy(other.point);
    this.direction.copy(other.direction);
    return this;
  }

  /** Sets this to run from the origin along x. */
  setToZero(): this {
    this.point.setToZero();
    this.direction.set(1, 0, 0);
    return this;
  }

  setToNaN(): this {
    this.point.setToNaN();
    this.direction.setToNaN();
    return this;
  }

  /** Reverses the direction. */
  flipDirection(): this {
    this.direction.negate();
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: ReadOnly<Vector3D>): this {
    this.point.add(offset);
    return this;
  }

  /** Moves the point and turns the direction. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.point.applyTransform(transform);
    this.direction.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.point.applyInverseTransform(transform);
    this.direction.applyInverseTransform(transform);
    return this;
  }

  /** Returns `point + parameter · direction`, for any parameter. */
  pointAt(parameter: number, out: Point3D = new Point3D()): Point3D {
    return checkOut(out, Point3D).copy(this.point).addScaled(this.direction, parameter);
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    return this.pointAt(this.orthogonalProjectionParameter(point), out);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: ReadOnly<Point3D>): number {
    return Math.sqrt(this.distanceSquared(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: ReadOnly<Point3D>): number {
    const parameter = this.orthogonalProjectionParameter(point);
    return offset.setDifference(point, this.point).addScaled(this.direction, -parameter).normSquared();
  }

  containsNaN(): boolean {
    return this.point.containsNaN() || this.direction.containsNaN();
  }

  /** Whether the points and the directions are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Linear3D<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no component of the point or the direction differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Linear3D<Kind>>, epsilon: number): boolean {
    return this.point.epsilonEquals(other.point, epsilon) && this.direction.epsilonEquals(other.direction, epsilon);
  }

  toJSON(): Linear3DJSON {
    return { point: this.point.toJSON(), direction: this.direction.toJSON() };
  }
}

/** Returns the parameter at which `point` projects on the whole line through `linear`. */
export function parameterOnLine(linear: ReadOnly<Linear3D>, point: ReadOnly<Point3D>): number {
  checkDirection(linear.direction);
  return offset.setDifference(point, linear.point).dot(linear.direction) / linear.direction.normSquared();
}

/** Writes the parts of a line or a ray. */
export function formatLinear3D({ point, direction }: ReadOnly<Linear3D>, digits?: number): string {
  return `(point ${formatPart(point, digits)}, direction ${formatPart(direction, digits)})`;
}

const offset = /* @__PURE__ */ new Vector3D();
