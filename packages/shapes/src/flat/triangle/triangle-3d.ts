import {
  checkOut,
  field,
  GeometryValue,
  OutOfRangeError,
  Point3D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import type { Line3D } from "../line/line-3d";
import type { Ray3D } from "../line/ray-3d";
import { checkDirection, checkSize } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { areaVector, planeNormal } from "../numeric/turn";
import { LineSegment3D } from "../segment/line-segment-3d";
import { cornersPairUp } from "./corners";
import { nearestOnTriangle, triangleParameter } from "./triangle-queries";

/** The stored form of a 3D triangle. */
export type Triangle3DJSON = Record<"a" | "b" | "c", ReturnType<Point3D["toJSON"]>>;

/** Three corners in space and the area between them, in metres. With collinear corners it acts as its longest side. */
export class Triangle3D extends GeometryValue<"Triangle3D"> {
  readonly a: Point3D;
  readonly b: Point3D;
  readonly c: Point3D;

  /** Copies the corners given; the others are at the origin. */
  constructor(a?: ReadOnly<Point3D>, b?: ReadOnly<Point3D>, c?: ReadOnly<Point3D>) {
    super();
    this.a = a === undefined ? new Point3D() : Point3D.from(a);
    this.b = b === undefined ? new Point3D() : Point3D.from(b);
    this.c = c === undefined ? new Point3D() : Point3D.from(c);
  }

  /**
   * Returns the triangle on the base `a`, `b` that has two equal sides and `apexAngle` radians at `c`, counter-clockwise
   * about `normal`. Throws unless the angle is in (0, π], the base has a length and `normal` points off it.
   */
  static fromIsosceles(
    a: ReadOnly<Point3D>,
    b: ReadOnly<Point3D>,
    normal: ReadOnly<Vector3D>,
    apexAngle: number,
  ): Triangle3D {
    return new Triangle3D().setFromIsosceles(Point3D.from(a), Point3D.from(b), Vector3D.from(normal), apexAngle);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Triangle3D {
    const corner = (key: string) => Point3D.fromJSON(field(json, key));
    return new Triangle3D(corner("a"), corner("b"), corner("c"));
  }

  clone(): Triangle3D {
    return new Triangle3D().copy(this);
  }

  /** Sets every corner. */
  set(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, c: ReadOnly<Point3D>): this {
    held.set(b, c);
    this.a.copy(a);
    this.b.copy(held.firstEndpoint);
    this.c.copy(held.secondEndpoint);
    return this;
  }

  /** As `fromIsosceles`, in place. */
  setFromIsosceles(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, normal: ReadOnly<Vector3D>, apexAngle: number): this {
    if (apexAngle <= 0 || apexAngle > Math.PI) {
      throw new OutOfRangeError(`apexAngle must be above 0 and at most π, but is ${apexAngle}.`);
    }
    checkDirection(across.setCross(normal, toB.setDifference(b, a)));
    const height = toB.norm() / (2 * Math.tan(apexAngle / 2));
    return this.set(a, b, spot.copy(a).addScaled(toB, 0.5).addScaled(across.normalize(), height));
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Triangle3D>): this {
    return this.set(other.a, other.b, other.c);
  }

  setToZero(): this {
    return this.set(spot.setToZero(), spot, spot);
  }

  setToNaN(): this {
    return this.set(spot.setToNaN(), spot, spot);
  }

  /** Moves every corner by `offset`. */
  translate(offset: ReadOnly<Vector3D>): this {
    this.a.add(offset);
    this.b.add(offset);
    this.c.add(offset);
    return this;
  }

  /** Moves every corner. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.a.applyTransform(transform);
    this.b.applyTransform(transform);
    this.c.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.a.applyInverseTransform(transform);
    this.b.applyInverseTransform(transform);
    this.c.applyInverseTransform(transform);
    return this;
  }

  /** Returns the area in square metres, which is never negative. */
  area(): number {
    return areaVector(this.a, this.b, this.c, across).norm() / 2;
  }

  /** Whether no two sides differ in length by more than `epsilon` metres. */
  isEquilateral(epsilon: number): boolean {
    const ab = this.a.distance(this.b);
    const bc = this.b.distance(this.c);
    const ca = this.c.distance(this.a);
    return Math.max(ab, bc, ca) - Math.min(ab, bc, ca) <= epsilon;
  }

  /** Returns the unit vector about which the corners run counter-clockwise, or `null` if they are collinear. */
  normal(out?: Vector3D): Vector3D | null {
    return planeNormal(this.a, this.b, this.c, across)?.tryNormalize() ? (out ?? new Vector3D()).copy(across) : null;
  }

  /** Returns the average of the corners. */
  centroid(out: Point3D = new Point3D()): Point3D {
    toB.setDifference(this.b, this.a).add(toC.setDifference(this.c, this.a));
    return checkOut(out, Point3D)
      .copy(this.a)
      .addScaled(toB, 1 / 3);
  }

  /** Returns the centre of the circle through the corners, or `null` if they are collinear. */
  circumcenter(out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    return toCircumcenter(this) && (out ?? new Point3D()).copy(this.a).add(toB);
  }

  /** Returns the radius of the circle through the corners, or `null` if they are collinear. */
  circumradius(): number | null {
    return toCircumcenter(this)?.norm() ?? null;
  }

  /** Returns the centre of a sphere of `radius` through the corners, on the side of `normal`, or `null` if none fits. */
  sphereCenter(radius: number, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    checkSize(radius, "radius");
    if (toCircumcenter(this) === null) return null;
    const least = toB.norm();
    if (radius < least) return null;
    toB.addScaled(across.normalize(), Math.sqrt((radius - least) * (radius + least)));
    return (out ?? new Point3D()).copy(this.a).add(toB);
  }

  /** Returns the segment from `a` to the opposite side that halves the angle at `a`. */
  angleBisector(out: LineSegment3D = new LineSegment3D()): LineSegment3D {
    const { a, b, c } = this;
    const sides = a.distance(b) + a.distance(c);
    return out.set(a, spot.copy(b).interpolate(c, sides === 0 ? 0 : a.distance(b) / sides));
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    return checkOut(out, Point3D).copy(nearestOnTriangle(this, point, spot));
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: ReadOnly<Point3D>): number {
    return nearestOnTriangle(this, point, spot).distance(point);
  }

  /** Returns the first point of `line` that is in this, or `null`. */
  intersectionWithLine(line: ReadOnly<Line3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    checkDirection(line.direction);
    const parameter = triangleParameter(this, line.point, line.direction, -Infinity, Infinity);
    return Number.isNaN(parameter) ? null : line.pointAt(parameter, out);
  }

  /** Returns the first point of `ray` that is in this, or `null`. */
  intersectionWithRay(ray: ReadOnly<Ray3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    checkDirection(ray.direction);
    const parameter = triangleParameter(this, ray.point, ray.direction, 0, Infinity);
    return Number.isNaN(parameter) ? null : ray.pointAt(parameter, out);
  }

  /** Returns the first point of `segment` that is in this, or `null`. */
  intersectionWithSegment(segment: ReadOnly<LineSegment3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    const parameter = triangleParameter(this, segment.firstEndpoint, segment.direction(toB), 0, 1);
    return Number.isNaN(parameter) ? null : segment.pointOnLineGivenPercentage(parameter, out);
  }

  containsNaN(): boolean {
    return this.a.containsNaN() || this.b.containsNaN() || this.c.containsNaN();
  }

  /** Whether the corners are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<Triangle3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of the corners, in order, differs by more than `epsilon`. */
  epsilonEquals({ a, b, c }: ReadOnly<Triangle3D>, epsilon: number): boolean {
    return this.a.epsilonEquals(a, epsilon) && this.b.epsilonEquals(b, epsilon) && this.c.epsilonEquals(c, epsilon);
  }

  /** Whether the corners, in any order, are at most `epsilon` metres apart. */
  geometricallyEquals(other: ReadOnly<Triangle3D>, epsilon: number): boolean {
    return cornersPairUp<ReadOnly<Point3D>>(this, other, epsilon);
  }

  toJSON(): Triangle3DJSON {
    return { a: this.a.toJSON(), b: this.b.toJSON(), c: this.c.toJSON() };
  }

  toString(digits?: number): string {
    return `Triangle3D(${[this.a, this.b, this.c].map((corner) => formatPart(corner, digits)).join(", ")})`;
  }
}

const spot = /* @__PURE__ */ new Point3D();
const held = /* @__PURE__ */ new LineSegment3D();
const toB = /* @__PURE__ */ new Vector3D();
const toC = /* @__PURE__ */ new Vector3D();
const across = /* @__PURE__ */ new Vector3D();

/** Returns `toB` set to lead from `a` to the circumcentre, or `null` if there is none. `across` is then a normal. */
function toCircumcenter({ a, b, c }: ReadOnly<Triangle3D>): Vector3D | null {
  if (planeNormal(a, b, c, across) === null) return null;
  const normSquared = across.normSquared();
  const abSquared = toB.setDifference(b, a).normSquared();
  const acSquared = toC.setDifference(c, a).normSquared();
  return toB
    .scale(-acSquared)
    .addScaled(toC, abSquared)
    .cross(across)
    .scale(0.5 / normSquared);
}
