import {
  checkOut,
  checkPlain,
  DegenerateError,
  field,
  GeometryValue,
  Point3D,
  plain3D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import { Line3D } from "../line/line-3d";
import type { Linear3D } from "../line/linear-3d";
import type { Ray3D } from "../line/ray-3d";
import { checkDirection, magnitude, PARALLEL_SINE_SQUARED, ROUNDING } from "../numeric/limits";
import { offsetDot } from "../numeric/offset-dot";
import { acuteAngle, crossIsNegligible } from "../numeric/parallel";
import { formatPart } from "../numeric/text";
import { planeNormal } from "../numeric/turn";
import type { LineSegment3D } from "../segment/line-segment-3d";
import { straddles } from "../segment/segment-intersection";

/** The stored form of a plane. */
export type Plane3DJSON = Record<"point" | "normal", ReturnType<Point3D["toJSON"]>>;

/** An endless plane in space. "Above" is the side that its normal points to. */
export class Plane3D extends GeometryValue<"Plane3D"> {
  /** Any point of the plane, in metres. */
  readonly point: Point3D;
  /** Never zero, and not normalised, since rounding it would tilt the plane. No answer depends on its length. */
  readonly normal: Vector3D;

  /** Copies the parts given, which default to the origin and the z axis; throws if `normal` is zero. */
  constructor(point?: ReadOnly<Point3D>, normal?: ReadOnly<Vector3D>) {
    super();
    this.point = point === undefined ? new Point3D() : Point3D.from(point);
    this.normal = normal === undefined ? new Vector3D(0, 0, 1) : Vector3D.from(normal);
    checkDirection(this.normal);
  }

  /** Returns the plane in which the points run counter-clockwise seen from above; throws if they are collinear. */
  static fromPoints(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, c: ReadOnly<Point3D>): Plane3D {
    return new Plane3D().setFromPoints(Point3D.from(a), Point3D.from(b), Point3D.from(c));
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Plane3D {
    return new Plane3D(Point3D.fromJSON(field(json, "point")), Vector3D.fromJSON(field(json, "normal")));
  }

  clone(): Plane3D {
    return new Plane3D().copy(this);
  }

  /** Sets both parts; throws if `normal` is zero. */
  set(point: ReadOnly<Point3D>, normal: ReadOnly<Vector3D>): this {
    checkDirection(plain3D(normal));
    this.point.copy(point);
    this.normal.copy(normal);
    return this;
  }

  /** As `fromPoints`, in place. The normal gets unit length. */
  setFromPoints(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, c: ReadOnly<Point3D>): this {
    if (!planeNormal(a, b, c, along)?.tryNormalize()) {
      throw new DegenerateError(`${a}, ${b} and ${c} fix no plane. Pass finite points that are not on one line.`);
    }
    return this.set(a, along);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Plane3D>): this {
    this.point.copy(other.point);
    this.normal.copy(other.normal);
    return this;
  }

  /** Sets this to the xy plane. */
  setToZero(): this {
    this.point.setToZero();
    this.normal.set(0, 0, 1);
    return this;
  }

  setToNaN(): this {
    this.point.setToNaN();
    this.normal.setToNaN();
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: ReadOnly<Vector3D>): this {
    this.point.add(offset);
    return this;
  }

  /** Moves the point and turns the normal. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.point.applyTransform(transform);
    this.normal.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.point.applyInverseTransform(transform);
    this.normal.applyInverseTransform(transform);
    return this;
  }

  /** Returns 1 if `point` is above this, −1 if below and 0 if on it. Exact. */
  side(point: ReadOnly<Point3D>): number {
    return Math.sign(height(this, point)) + 0;
  }

  /** Returns the distance to `point`, positive above. */
  signedDistance(point: ReadOnly<Point3D>): number {
    return height(this, point) / this.normal.norm();
  }

  /** Returns the distance to `point`. */
  distance(point: ReadOnly<Point3D>): number {
    return Math.abs(this.signedDistance(point));
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    const multiple = height(this, point) / this.normal.normSquared();
    return checkOut(out, Point3D).copy(point).addScaled(this.normal, -multiple);
  }

  /** Returns the z of this above or below (`x`, `y`), or `null` if it is vertical. */
  zAt(x: number, y: number): number | null {
    const { point, normal } = this;
    if (normal.z * normal.z <= PARALLEL_SINE_SQUARED * normal.normSquared()) return null;
    return point.z - (normal.x * (x - point.x) + normal.y * (y - point.y)) / normal.z;
  }

  /** Returns where `line` crosses this: `null` if it is parallel and apart, and `line.point` if it lies in this. */
  intersectionWithLine(line: ReadOnly<Line3D>, out?: Point3D): Point3D | null {
    const parameter = crossingParameter(this, line);
    return Number.isNaN(parameter) ? null : line.pointAt(parameter, out);
  }

  /** Returns the first point of `ray` that is on this, or `null`. */
  intersectionWithRay(ray: ReadOnly<Ray3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    const parameter = crossingParameter(this, ray);
    return parameter >= 0 ? ray.pointAt(parameter, out) : null;
  }

  /** Returns the first point of `segment` that is on this, endpoints included, or `null`. */
  intersectionWithSegment(segment: ReadOnly<LineSegment3D>, out?: Point3D): Point3D | null {
    checkPlain(segment);
    checkOut(out, Point3D);
    const start = height(this, segment.firstEndpoint);
    const end = height(this, segment.secondEndpoint);
    if (!straddles(start, end)) return null;
    return segment.pointOnLineGivenPercentage(start === 0 ? 0 : start / (start - end), out);
  }

  /**
   * Returns the line shared with `other`, or `null` if they are parallel or coincide. Its point is the one nearest
   * the origin, and its direction is `normal × other.normal` at unit length.
   */
  intersectionWithPlane(other: ReadOnly<Plane3D>, out?: Line3D): Line3D | null {
    if (crossIsNegligible(this.normal, other.normal, along) || this.containsNaN() || other.containsNaN()) return null;
    const normSquared = along.normSquared();
    nearest.setToZero();
    const first = -height(this, nearest) / normSquared;
    const second = -height(other, nearest) / normSquared;
    nearest.addScaled(across.setCross(other.normal, along), first);
    nearest.addScaled(across.setCross(along, this.normal), second);
    return (out ?? new Line3D()).set(nearest, along.normalize());
  }

  /** Whether the planes are within `epsilon` radians of parallel, whichever way they face. */
  isParallel(other: ReadOnly<Plane3D>, epsilon: number): boolean {
    return acuteAngle(this.normal, other.normal) <= epsilon;
  }

  containsNaN(): boolean {
    return this.point.containsNaN() || this.normal.containsNaN();
  }

  /** Whether the points and the normals are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Plane3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no component of the point or the normal differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Plane3D>, epsilon: number): boolean {
    return this.point.epsilonEquals(other.point, epsilon) && this.normal.epsilonEquals(other.normal, epsilon);
  }

  /** Whether the planes are parallel to `epsilon` radians, and each one's point is `epsilon` metres from the other. */
  geometricallyEquals(other: ReadOnly<Plane3D>, epsilon: number): boolean {
    return (
      this.isParallel(other, epsilon) && this.distance(other.point) <= epsilon && other.distance(this.point) <= epsilon
    );
  }

  toJSON(): Plane3DJSON {
    return { point: this.point.toJSON(), normal: this.normal.toJSON() };
  }

  toString(digits?: number): string {
    return `Plane3D(point ${formatPart(this.point, digits)}, normal ${formatPart(this.normal, digits)})`;
  }
}

const along = /* @__PURE__ */ new Vector3D();
const across = /* @__PURE__ */ new Vector3D();
const nearest = /* @__PURE__ */ new Point3D();

/** Returns the signed distance to `point`, times the length of the normal. */
function height(plane: ReadOnly<Plane3D>, point: ReadOnly<Point3D>): number {
  checkDirection(plane.normal);
  return offsetDot(plane.normal, plain3D(point), plane.point);
}

/** Returns the parameter at which the whole line through `linear` meets `plane`, or NaN if it never does. */
function crossingParameter(plane: ReadOnly<Plane3D>, { point, direction }: ReadOnly<Linear3D>): number {
  checkDirection(direction);
  const start = height(plane, point);
  if (start === 0) return 0;
  const climb = plane.normal.dot(direction);
  const isParallel = climb * climb <= PARALLEL_SINE_SQUARED * plane.normal.normSquared() * direction.normSquared();
  if (!isParallel) return -start / climb;
  return Math.abs(start) <= ROUNDING * plane.normal.norm() * (magnitude(point) + magnitude(plane.point)) ? 0 : NaN;
}
