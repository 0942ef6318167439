import {
  checkOut,
  checkPlain,
  field,
  formatNumber,
  formatTuple,
  GeometryValue,
  InvalidArgumentError,
  isClose,
  OutOfRangeError,
  Point3D,
  Pose3D,
  Quaternion,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  refuseAssignment,
  refuseType,
  Vector3D,
} from "@orthoframe/core";
import { BoundingBox3D } from "../flat/bounds/bounding-box-3d";
import type { Line3D } from "../flat/line/line-3d";
import type { Ray3D } from "../flat/line/ray-3d";
import { LineSegment3D } from "../flat/segment/line-segment-3d";
import { Body, type SolidType, supportCore, TORUS } from "./body";
import { LineProbe } from "./line-probe";
import { PointProbe } from "./point-probe";

/** Where a new solid goes. A point places it without turning it. */
export type Placement = ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D> | ReadOnly<Point3D>;

/** The stored form of a solid: its class name, its pose, and the arguments of its constructor by name. */
export interface Solid3DJSON {
  type: string;
  pose: ReturnType<RigidBodyTransform["toJSON"]>;
  [size: string]: unknown;
}

/** What every solid can do. A solid includes its surface; lengths are in metres. */
export abstract class Solid3D<Kind extends string = string> extends GeometryValue<Kind> {
  /** The name of the class, such as `"Box3D"`. */
  readonly type: Kind;
  /** @internal */
  readonly body: Body;

  /** @internal */
  constructor(type: Kind & SolidType, pose: Placement | undefined) {
    super();
    this.type = type;
    this.body = new Body(type);
    checkPlain(pose);
    if (pose instanceof RigidBodyTransform) this.pose.copy(pose);
    else if (pose instanceof Pose3D) this.pose.setPose(pose);
    else if (pose instanceof Point3D) this.pose.translation.set(pose.x, pose.y, pose.z);
    else if (pose !== undefined) {
      throw new InvalidArgumentError(
        `The pose of a ${type} must be a RigidBodyTransform, a Pose3D or a Point3D, but is ${quote(pose)}.`,
      );
    }
  }

  /** Takes the solid's own coordinates to those it is given in. Write into it to move the solid. */
  get pose(): RigidBodyTransform {
    return this.body.pose;
  }

  /** @internal */
  set pose(_: RigidBodyTransform) {
    refuseAssignment(this, "pose");
  }

  abstract override clone(): Solid3D<Kind>;

  /** Returns the volume in cubic metres. */
  abstract volume(): number;

  /** @internal Fills in the distance and the normal for the probe's point. */
  abstract probePoint(probe: PointProbe): void;

  /** @internal Fills in the crossings of the probe's line. */
  abstract probeLine(probe: LineProbe): void;

  /** @internal Returns the sizes under the names of the constructor's parameters. */
  abstract sizes(): Record<string, number>;

  /** @internal As `geometricallyEquals`, for a solid of the same class. */
  abstract fillsSameSpace(other: Solid3D, epsilon: number): boolean;

  /** Sets this to `other`; throws if that is another kind of solid. */
  copy(other: ReadOnly<Solid3D> & { readonly type: Kind }): this {
    const { body } = this;
    const source = other.body;
    if (source?.form !== body.form) refuseType(`a ${this.type} to copy`, other);
    body.copySize(source).pose.copy(source.pose);
    return this;
  }

  /** Shrinks this to a point at the origin. */
  setToZero(): this {
    const { body } = this;
    body.pose.setToZero();
    body.x = body.y = body.z = body.margin = 0;
    return this;
  }

  /** Sets the pose to NaN. The sizes stay, since they are always finite. */
  setToNaN(): this {
    this.pose.setToNaN();
    return this;
  }

  /** Moves this rigidly. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { pose } = this.body;
    pose.setProduct(transform, pose);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { pose } = this.body;
    pose.setInverseTimes(transform, pose);
    return this;
  }

  /** Whether this is of a convex kind, as all but the torus are. */
  isConvex(): boolean {
    return this.body.form !== TORUS;
  }

  /** Whether `point` is inside or on the surface. A positive `epsilon` grows the solid by that many metres. */
  isPointInside(point: ReadOnly<Point3D>, epsilon = 0): boolean {
    return probe(this, point).distance <= epsilon;
  }

  /** Returns the distance from `point` to the surface, negative inside. */
  signedDistance(point: ReadOnly<Point3D>): number {
    return probe(this, point).distance;
  }

  /** Returns the distance from `point` to the solid, zero inside. */
  distance(point: ReadOnly<Point3D>): number {
    return Math.max(probe(this, point).distance, 0);
  }

  /** Returns the point of the solid nearest to `point`, which is `point` itself if that is inside. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    checkOut(out, Point3D);
    const found = probe(this, point);
    return found.distance <= 0 ? out.copy(point) : found.surfacePoint(this.body.pose, out);
  }

  /** Returns the point of the surface nearest to `point`, from inside too; one of them if several are as near. */
  closestSurfacePoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    return probe(this, point).surfacePoint(this.body.pose, out);
  }

  /** Returns the outward unit normal at `closestSurfacePoint`. Off an edge or a corner it points at `point`. */
  surfaceNormal(point: ReadOnly<Point3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.body.pose.transformVector(probe(this, point).normal, out);
  }

  /** Returns a point of the solid that is furthest along `direction`; throws if that is zero. */
  supportPoint(direction: ReadOnly<Vector3D>, out: Point3D = new Point3D()): Point3D {
    const { body } = this;
    body.pose.inverseTransformVector(heading.copy(direction).normalize(), heading);
    return heading.containsNaN() ? out.setToNaN() : body.pose.transformPoint(support(body), out);
  }

  /** Returns the centre of the volume. */
  centroid(out: Point3D = new Point3D()): Point3D {
    return this.body.pose.transformPoint(checkOut(out, Point3D).setToZero(), out);
  }

  /** Returns the smallest axis-aligned box around this. */
  boundingBox(out: BoundingBox3D = new BoundingBox3D()): BoundingBox3D {
    const { body } = this;
    if (body.pose.containsNaN()) return out.setToNaN();
    low.x = extreme(body, -1, 0, 0).x;
    low.y = extreme(body, 0, -1, 0).y;
    low.z = extreme(body, 0, 0, -1).z;
    high.x = extreme(body, 1, 0, 0).x;
    high.y = extreme(body, 0, 1, 0).y;
    high.z = extreme(body, 0, 0, 1).z;
    return out.set(low, high);
  }

  /** Returns the first point of the surface that `ray` meets, or `null`. From inside, that is where it leaves. */
  intersectionWithRay(ray: ReadOnly<Ray3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    cross(this, ray.point, ray.direction);
    lineProbe.dropBehind();
    return lineProbe.count === 0 ? null : lineProbe.crossing(0, this.body.pose, out ?? new Point3D());
  }

  /** Returns the first and last point of `line` on the surface, which are equal if there is one, or `null`. */
  crossingsWithLine(line: ReadOnly<Line3D>, out?: LineSegment3D): LineSegment3D | null {
    cross(this, line.point, line.direction);
    return chord(this.body, out);
  }

  /** As `crossingsWithLine`. A ray that starts inside a convex solid has one crossing. */
  crossingsWithRay(ray: ReadOnly<Ray3D>, out?: LineSegment3D): LineSegment3D | null {
    cross(this, ray.point, ray.direction);
    lineProbe.dropBehind();
    return chord(this.body, out);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(segment: ReadOnly<LineSegment3D>, out?: LineSegment3D): LineSegment3D | null {
    const { firstEndpoint, secondEndpoint } = segment;
    // A segment of no length is on the surface or not, along whichever line it is looked at.
    if (firstEndpoint.equals(secondEndpoint)) heading.set(1, 0, 0);
    else segment.direction(heading);
    cross(this, firstEndpoint, heading);
    lineProbe.dropBehind();
    lineProbe.dropBeyond(segment);
    return chord(this.body, out);
  }

  containsNaN(): boolean {
    return this.pose.containsNaN();
  }

  /** Whether `other` is of the same kind, with exactly the same pose and sizes. NaN equals nothing. */
  equals(other: ReadOnly<Solid3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether `other` is of the same kind, and no size or entry of the pose differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Solid3D>, epsilon: number): boolean {
    checkPlain(other);
    if (other.type !== this.type || !this.pose.epsilonEquals(other.pose, epsilon)) return false;
    const otherSizes = other.sizes();
    return Object.entries(this.sizes()).every(([name, size]) => isClose(size, otherSizes[name], epsilon));
  }

  /** Whether `other` is of the same kind and fills the same space to `epsilon`, however its axes are labelled. */
  geometricallyEquals(other: ReadOnly<Solid3D>, epsilon: number): boolean {
    checkPlain(other);
    if (other.type !== this.type || this.containsNaN() || other.containsNaN()) return false;
    return this.fillsSameSpace(other as Solid3D, epsilon);
  }

  toJSON(): Solid3DJSON {
    return { type: this.type, ...this.sizes(), pose: this.pose.toJSON() };
  }

  toString(digits?: number): string {
    const sizes = Object.entries(this.sizes()).map(([name, size]) => `${name} ${formatNumber(size, digits)}`);
    const position = formatTuple(this.pose.translation.toArray(), digits);
    const orientation = formatTuple(Quaternion.fromOrientation(this.pose.rotation).toArray(), digits);
    return `${this.type}(${sizes.join(", ")}, position ${position}, orientation ${orientation})`;
  }
}

/** Throws unless `value` is a plain solid. */
export function checkSolid(value: unknown): void {
  if (!(value instanceof Solid3D)) refuseSolid(value);
}

/** Throws the error for something that stands where a plain solid belongs. */
export function refuseSolid(value: unknown): never {
  checkPlain(value);
  throw new InvalidArgumentError(`Expected a solid, such as a Box3D, but got ${quote(value)}.`);
}

/** Throws unless `size` is a finite number that is not negative. */
export function checkSize(size: number, name: string): void {
  if (!(typeof size === "number" && size >= 0 && size < Infinity)) refuseSize(size, name);
}

function refuseSize(size: unknown, name: string): never {
  if (typeof size !== "number") throw new InvalidArgumentError(`${name} must be a number, but is ${quote(size)}.`);
  throw new OutOfRangeError(`${name} must be finite and not negative, but is ${size}.`);
}

/** Reads the pose from what `toJSON` wrote, and throws if that was written by another kind of solid. */
export function poseField(json: unknown, type: string): RigidBodyTransform {
  const stored = field(json, "type");
  if (stored !== type) throw new InvalidArgumentError(`"type" must be "${type}", but is ${quote(stored)}.`);
  return RigidBodyTransform.fromJSON(field(json, "pose"));
}

/** Whether each of two convex solids holds the other's corners, to `epsilon`. */
export function holdEachOther(a: Solid3D & Polyhedron, b: Solid3D & Polyhedron, epsilon: number): boolean {
  return (
    a.vertices().every((vertex) => b.isPointInside(vertex, epsilon)) &&
    b.vertices().every((vertex) => a.isPointInside(vertex, epsilon))
  );
}

interface Polyhedron {
  vertices(): Point3D[];
}

const pointProbe = /* @__PURE__ */ new PointProbe();
const lineProbe = /* @__PURE__ */ new LineProbe();
const heading = /* @__PURE__ */ new Vector3D();
const corner = /* @__PURE__ */ new Vector3D();
const furthest = /* @__PURE__ */ new Point3D();
const low = /* @__PURE__ */ new Point3D();
const high = /* @__PURE__ */ new Point3D();

/** Returns what `solid` finds out about `point`, in an object that the next call overwrites. */
export function probe(solid: ReadOnly<Solid3D>, point: ReadOnly<Point3D | Vector3D>): PointProbe {
  pointProbe.place(point, solid.body.pose);
  if (pointProbe.point.containsNaN()) {
    pointProbe.distance = NaN;
    pointProbe.normal.setToNaN();
  } else solid.probePoint(pointProbe);
  return pointProbe;
}

function cross(solid: Solid3D, point: ReadOnly<Point3D>, direction: ReadOnly<Vector3D>): void {
  lineProbe.place(point, direction, solid.body.pose);
  if (!lineProbe.origin.containsNaN()) solid.probeLine(lineProbe);
}

function chord({ pose }: Body, out: LineSegment3D | undefined): LineSegment3D | null {
  checkOut(out, LineSegment3D);
  if (lineProbe.count === 0) return null;
  const result = out ?? new LineSegment3D();
  lineProbe.crossing(0, pose, result.firstEndpoint);
  lineProbe.crossing(lineProbe.count - 1, pose, result.secondEndpoint);
  return result;
}

/** The solid's furthest point along the unit vector `heading`, both in its own coordinates. */
function support(body: Body): Point3D {
  supportCore(body, heading, corner);
  if (body.form === TORUS && corner.x === 0 && corner.y === 0) corner.x = body.x;
  furthest.x = corner.x + body.margin * heading.x;
  furthest.y = corner.y + body.margin * heading.y;
  furthest.z = corner.z + body.margin * heading.z;
  return furthest;
}

function extreme(body: Body, x: number, y: number, z: number): Point3D {
  body.pose.inverseTransformVector(heading.set(x, y, z), heading);
  return body.pose.transformPoint(support(body), furthest);
}
