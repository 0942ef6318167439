import {
  checkPlain,
  field,
  InvalidArgumentError,
  isClose,
  Point3D,
  quote,
  type ReadOnly,
  type Vector3D,
} from "@orthoframe/core";
import { probeHull } from "../collision/probe-hull";
import { faceAt, facetsOf, measuresOf } from "../hull/facets";
import { buildHull, type Hull } from "../hull/hull";
import type { PointSet } from "../hull/point-set";
import type { LineProbe } from "./line-probe";
import { PointProbe } from "./point-probe";
import { icospherePoints, ringPoints } from "./polytope-points";
import { checkSize, holdEachOther, type Placement, poseField, Solid3D, type Solid3DJSON } from "./solid-3d";

/** One face of a polytope, as it was when asked for. */
export interface PolytopeFace {
  /** Indices into `vertices()`, anticlockwise seen from outside. */
  vertexIndices: number[];
  /** Indices into `faces()` of the faces that share an edge with this one. */
  neighborIndices: number[];
  /** Outward and of unit length. */
  normal: Vector3D;
  centroid: Point3D;
  /** In square metres. */
  area: number;
}

/**
 * The convex hull of some points. Coplanar, collinear or equal points give a polygon, a segment or a point.
 * Its vertices and faces overlook rounding in the points, up to 1e-6 of its size. Queries and `toJSON` overlook nothing.
 */
export class ConvexPolytope3D extends Solid3D<"ConvexPolytope3D"> {
  /** Takes `points` in its own coordinates, which `pose` then places; throws if there are none or one is not finite. */
  constructor(points?: Iterable<ReadOnly<Point3D>>, pose?: Placement) {
    super("ConvexPolytope3D", pose);
    this.body.setHull(points === undefined ? originHull() : hullOf(points));
  }

  /** Returns a pyramid on a regular polygon in the xy plane, with its apex at `height` on the z axis. */
  static fromCone(radius: number, height: number, sides: number, pose?: Placement): ConvexPolytope3D {
    checkSize(radius, "radius");
    checkSize(height, "height");
    return new ConvexPolytope3D([...ringPoints(radius, 0, sides), new Point3D(0, 0, height)], pose);
  }

  /** Returns the prism on a regular polygon that is inscribed in `new Cylinder3D(radius, length, pose)`. */
  static fromCylinder(radius: number, length: number, sides: number, pose?: Placement): ConvexPolytope3D {
    checkSize(radius, "radius");
    checkSize(length, "length");
    const ends = [-length / 2, length / 2].flatMap((z) => ringPoints(radius, z, sides));
    return new ConvexPolytope3D(ends, pose);
  }

  /** Returns a pyramid on a rectangle centred in the xy plane, with its apex at `height` on the z axis. */
  static fromPyramid(sizeX: number, sizeY: number, height: number, pose?: Placement): ConvexPolytope3D {
    checkSize(sizeX, "sizeX");
    checkSize(sizeY, "sizeY");
    checkSize(height, "height");
    const base = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((y) => new Point3D(x * sizeX, y * sizeY, 0)));
    return new ConvexPolytope3D([...base, new Point3D(0, 0, height)], pose);
  }

  /** Returns 20 · 4^`subdivisions` triangles inscribed in a sphere: an icosahedron for 0, and at most 6. */
  static fromIcosphere(radius: number, subdivisions: number, pose?: Placement): ConvexPolytope3D {
    checkSize(radius, "radius");
    return new ConvexPolytope3D(icospherePoints(radius, subdivisions), pose);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): ConvexPolytope3D {
    const pose = poseField(json, "ConvexPolytope3D");
    const points = field(json, "points");
    if (!Array.isArray(points)) throw new InvalidArgumentError(`"points" must be an array, but is ${quote(points)}.`);
    return new ConvexPolytope3D(points.map(Point3D.fromJSON), pose);
  }

  /** The number of corners. Points inside the hull, on a face or on an edge are not kept. */
  get vertexCount(): number {
    return facetsOf(hullIn(this)).corners.count;
  }

  /** The number of faces. A polygon has two, a segment and a point none. */
  get faceCount(): number {
    return facetsOf(hullIn(this)).loops.length;
  }

  clone(): ConvexPolytope3D {
    return new ConvexPolytope3D().copy(this);
  }

  override setToZero(): this {
    super.setToZero().body.setHull(originHull());
    return this;
  }

  /** Grows the hull to hold `points`, given like those of any query. It is rebuilt, so add many at a time. */
  addPoints(points: Iterable<ReadOnly<Point3D>>): this {
    const added = listOf(points).map((point) => Point3D.from(point).applyInverseTransform(this.pose));
    this.body.setHull(hullOf([...pointsIn(hullIn(this).points), ...added]));
    return this;
  }

  /** Returns the corners, placed by the pose, in the order their points were given. */
  vertices(): Point3D[] {
    return pointsIn(facetsOf(hullIn(this)).corners).map((vertex) => vertex.applyTransform(this.pose));
  }

  /** Returns the faces, placed by the pose. Triangles that are coplanar to within rounding are one face. */
  faces(): PolytopeFace[] {
    const facets = facetsOf(hullIn(this));
    const { loops, corners } = facets;
    const edgesOf = (loop: number[]): number[][] => loop.map((from, k) => [from, loop[(k + 1) % loop.length]]);
    const faceAlong = new Map(
      loops.flatMap((loop, face) => edgesOf(loop).map(([from, to]) => [from * corners.count + to, face] as const)),
    );
    return loops.map((vertexIndices, face) => {
      const { area, normal, centroid } = measuresOf(facets)[face];
      const across = edgesOf(vertexIndices).flatMap(([from, to]) => faceAlong.get(to * corners.count + from) ?? []);
      return {
        vertexIndices: [...vertexIndices],
        neighborIndices: [...new Set(across)],
        normal: this.pose.transformVector(normal),
        centroid: this.pose.transformPoint(centroid),
        area,
      };
    });
  }

  /** Returns the index into `faces()` of a face nearest to `point`, or `null` if there are no faces or for NaN. */
  closestFaceIndex(point: ReadOnly<Point3D>): number | null {
    faceProbe.place(point, this.pose);
    if (this.faceCount === 0 || faceProbe.point.containsNaN()) return null;
    this.probePoint(faceProbe);
    const { normal, distance } = faceProbe;
    return faceAt(facetsOf(hullIn(this)), faceProbe.point.addScaled(normal, -distance), normal);
  }

  volume(): number {
    return hullIn(this).volume;
  }

  /** Returns the centre of the volume, or else of the polygon or the segment. */
  override centroid(out: Point3D = new Point3D()): Point3D {
    return this.pose.transformPoint(hullIn(this).centroid, out);
  }

  /** Whether `other` is a polytope whose pose and vertices, in order, differ by at most `epsilon` in each number. */
  override epsilonEquals(other: ReadOnly<Solid3D>, epsilon: number): boolean {
    checkPlain(other);
    const theirs = other.body?.hull?.coordinates;
    const ours = hullIn(this).coordinates;
    return (
      theirs?.length === ours.length &&
      this.pose.epsilonEquals(other.pose, epsilon) &&
      ours.every((coordinate, index) => isClose(coordinate, theirs[index], epsilon))
    );
  }

  override toJSON(): Solid3DJSON {
    const points = pointsIn(hullIn(this).points).map((point) => point.toJSON());
    return { type: this.type, points, pose: this.pose.toJSON() };
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    probeHull(hullIn(this), probe);
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    hullIn(this).probeLine(probe);
  }

  /** @internal */
  fillsSameSpace(other: Solid3D, epsilon: number): boolean {
    return holdEachOther(this, other as this, epsilon);
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { vertexCount: this.vertexCount, faceCount: this.faceCount };
  }
}

/** Returns the hull of the points in `coordinates` (x, y, z, x, …), and throws as the constructor does. */
export function hullOfCoordinates(coordinates: Float64Array, pose?: Placement): ConvexPolytope3D {
  const polytope = new ConvexPolytope3D(undefined, pose);
  polytope.body.setHull(buildHull(coordinates));
  return polytope;
}

const faceProbe = /* @__PURE__ */ new PointProbe();
let sharedOriginHull: Hull | undefined;

function originHull(): Hull {
  sharedOriginHull ??= buildHull(new Float64Array(3));
  return sharedOriginHull;
}

function hullIn(polytope: ConvexPolytope3D): Hull {
  return polytope.body.hull as Hull;
}

function pointsIn(points: PointSet): Point3D[] {
  return Array.from({ length: points.count }, (_, index) => points.point(index, new Point3D()));
}

function listOf(points: Iterable<ReadOnly<Point3D>>): readonly ReadOnly<Point3D>[] {
  if (Array.isArray(points)) return points;
  if (typeof points?.[Symbol.iterator] === "function") return [...points];
  throw new InvalidArgumentError(`Expected a list of points, but got ${quote(points)}.`);
}

function hullOf(points: Iterable<ReadOnly<Point3D>>): Hull {
  checkPlain(points);
  const list = listOf(points);
  const coordinates = new Float64Array(3 * list.length);
  for (let index = 0; index < list.length; index++) {
    const given = list[index];
    const point = given instanceof Point3D ? given : Point3D.from(given);
    coordinates[3 * index] = point.x;
    coordinates[3 * index + 1] = point.y;
    coordinates[3 * index + 2] = point.z;
  }
  return buildHull(coordinates);
}
