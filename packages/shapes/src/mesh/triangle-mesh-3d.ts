import {
  checkOut,
  checkPlain,
  formatTuple,
  GeometryValue,
  InvalidArgumentError,
  isClose,
  type JSONNumber,
  jsonNumbersField,
  OutOfRangeError,
  Point3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  refuseType,
  toJSONNumber,
  Vector3D,
} from "@orthoframe/core";
import { BoundingBox3D } from "../flat/bounds/bounding-box-3d";
import type { Ray3D } from "../flat/line/ray-3d";
import type { ConvexPolytope3D } from "../solid/convex-polytope-3d";
import { NearestPoint } from "./nearest-point";
import { RayCast } from "./ray-cast";
import { Surface } from "./surface";

/** The stored form of a mesh. */
export interface TriangleMesh3DJSON {
  vertices: JSONNumber[];
  indices: number[];
}

/**
 * A surface of triangles, in metres. It need not be closed, nor share its vertices. Corners run anticlockwise, seen from
 * outside. The first query after a change builds a tree of boxes, which later ones reuse.
 */
export class TriangleMesh3D extends GeometryValue<"TriangleMesh3D"> {
  private coordinates: Float64Array;
  private corners: Uint32Array;

  /**
   * Copies `vertices`, which are x, y, z triples, and `indices`, of which each three are a triangle. Without `indices`,
   * each three vertices are a triangle. Throws for a count that does not fit, and for an index that names no vertex.
   */
  constructor(vertices: ArrayLike<number> = [], indices?: ArrayLike<number>) {
    super();
    checkNumbers(vertices, "vertices", indices === undefined ? 9 : 3);
    const count = vertices.length / 3;
    if (indices !== undefined) checkIndices(indices, count);
    this.coordinates = new Float64Array(vertices);
    this.corners = indices === undefined ? countUpTo(count) : new Uint32Array(indices);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): TriangleMesh3D {
    return new TriangleMesh3D(jsonNumbersField(json, "vertices"), jsonNumbersField(json, "indices"));
  }

  /** @internal Takes arrays that are known to fit, without copying them. */
  static adopt(vertices: Float64Array, indices: Uint32Array = countUpTo(vertices.length / 3)): TriangleMesh3D {
    const mesh = new TriangleMesh3D();
    mesh.coordinates = vertices;
    mesh.corners = indices;
    return mesh;
  }

  /** x, y, z of each vertex. It is for reading: queries do not notice a write to it. */
  get vertices(): Float64Array {
    return this.coordinates;
  }

  /** The three vertices of each triangle. It is for reading: queries do not notice a write to it. */
  get indices(): Uint32Array {
    return this.corners;
  }

  /** The number of triangles, with those that have no area. */
  get triangleCount(): number {
    return this.corners.length / 3;
  }

  clone(): TriangleMesh3D {
    return new TriangleMesh3D().copy(this);
  }

  /** Sets this to `other`. It allocates only if their counts differ. */
  copy(other: ReadOnly<TriangleMesh3D>): this {
    checkMesh(other);
    const { vertices, indices } = other;
    if (vertices.length === this.coordinates.length) this.coordinates.set(vertices);
    else this.coordinates = vertices.slice();
    if (indices.length === this.corners.length) this.corners.set(indices);
    else this.corners = indices.slice();
    const surface = surfaces.get(other);
    if (surface === undefined) return this.changed();
    surfaces.set(this, surface);
    return this;
  }

  /** Moves every vertex to the origin. */
  setToZero(): this {
    this.coordinates.fill(0);
    return this.changed();
  }

  setToNaN(): this {
    this.coordinates.fill(NaN);
    return this.changed();
  }

  /** Rotates every vertex, then translates it. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlain(transform);
    transform.transformPoints(this.coordinates, this.coordinates);
    return this.changed();
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlain(transform);
    return this.applyTransform(inverse.copy(transform).invert());
  }

  /** Scales about the origin, by one factor or by one for each axis. A mirrored mesh keeps its faces outward. */
  scale(x: number, y: number = x, z: number = x): this {
    const factors = [x, y, z];
    checkNumbers(factors, "factors", 3);
    const { coordinates, corners } = this;
    for (let i = 0; i < coordinates.length; i++) coordinates[i] *= factors[i % 3];
    if (Math.sign(x) * Math.sign(y) * Math.sign(z) < 0) {
      for (let i = 0; i < corners.length; i += 3) {
        const second = corners[i + 1];
        corners[i + 1] = corners[i + 2];
        corners[i + 2] = second;
      }
    }
    return this.changed();
  }

  /** Returns the smallest axis-aligned box around the triangles, or a box of NaN if there are none. */
  boundingBox(out: BoundingBox3D = new BoundingBox3D()): BoundingBox3D {
    checkOut(out, BoundingBox3D);
    const { coordinates, corners } = this;
    low.set(Infinity, Infinity, Infinity);
    high.set(-Infinity, -Infinity, -Infinity);
    for (let i = 0; i < corners.length; i++) {
      const at = 3 * corners[i];
      low.x = Math.min(low.x, coordinates[at]);
      low.y = Math.min(low.y, coordinates[at + 1]);
      low.z = Math.min(low.z, coordinates[at + 2]);
      high.x = Math.max(high.x, coordinates[at]);
      high.y = Math.max(high.y, coordinates[at + 1]);
      high.z = Math.max(high.z, coordinates[at + 2]);
    }
    return corners.length === 0 || low.containsNaN() ? out.setToNaN() : out.set(low, high);
  }

  /** Returns the smallest convex solid around the triangles; throws if there are none or a corner is not finite. */
  convexHull(): ConvexPolytope3D {
    return usableSurfaceOf(this).hull.clone();
  }

  /** Returns the sum of the triangles' areas, in square metres. */
  area(): number {
    let sum = 0;
    for (let i = 0; i < this.corners.length; i += 3) sum += this.areaVector(i).norm();
    return sum / 2;
  }

  /** Returns the volume inside a closed mesh, in cubic metres; negative if it is inside out. It means nothing if open. */
  volume(): number {
    let sum = 0;
    for (let i = 0; i < this.corners.length; i += 3) {
      // Pyramids from a vertex, not from the origin, which may be far away.
      const base = this.areaVector(i);
      sum += base.dot(side.setDifference(low, high.setFromArray(this.coordinates, 3 * this.corners[0])));
    }
    return sum / 6;
  }

  /** Returns the point of the triangles nearest to `point`, from inside too, or `null` if there are no triangles. */
  closestSurfacePoint(point: ReadOnly<Point3D>, out?: Point3D): Point3D | null {
    checkPlain(point);
    checkOut(out, Point3D);
    if (this.corners.length === 0) return null;
    const surface = surfaceOf(this);
    nearest.point.copy(point);
    nearest.offset.setToNaN();
    nearest.squared = Infinity;
    if (surface.isUsable) nearest.search(surface);
    return (out ?? new Point3D()).copy(nearest.point).sub(nearest.offset);
  }

  /** Returns the first point at which `ray` crosses a triangle, from either side, or `null`. */
  intersectionWithRay(ray: ReadOnly<Ray3D>, out?: Point3D): Point3D | null {
    checkPlain(ray);
    checkOut(out, Point3D);
    const surface = surfaceOf(this);
    const { origin, direction } = rayCast;
    origin.copy(ray.point);
    if (!(direction.copy(ray.direction).tryNormalize() && surface.isUsable && rayCast.meets(surface))) return null;
    direction.x *= rayCast.distance;
    direction.y *= rayCast.distance;
    direction.z *= rayCast.distance;
    return (out ?? new Point3D()).copy(origin).add(direction);
  }

  containsNaN(): boolean {
    return this.coordinates.includes(NaN);
  }

  /** Whether the vertices and the indices are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<TriangleMesh3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether the indices are equal, and no coordinate differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<TriangleMesh3D>, epsilon: number): boolean {
    checkMesh(other);
    const { vertices, indices } = other;
    return (
      vertices.length === this.coordinates.length &&
      indices.length === this.corners.length &&
      this.corners.every((index, i) => index === indices[i]) &&
      this.coordinates.every((coordinate, i) => isClose(coordinate, vertices[i], epsilon))
    );
  }

  /** Whether each triangle's corners are within `epsilon` metres of those of the one at the same place in `other`. */
  geometricallyEquals(other: ReadOnly<TriangleMesh3D>, epsilon: number): boolean {
    checkMesh(other);
    const { vertices, indices } = other;
    const isNear = (ours: number, theirs: number): boolean =>
      low
        .setFromArray(this.coordinates, 3 * this.corners[ours])
        .geometricallyEquals(high.setFromArray(vertices, 3 * indices[theirs]), epsilon);
    if (indices.length !== this.corners.length) return false;
    for (let i = 0; i < indices.length; i += 3) {
      if (!CORNERS.some((turn) => CORNERS.every((k) => isNear(i + k, i + ((k + turn) % 3))))) return false;
    }
    return true;
  }

  toJSON(): TriangleMesh3DJSON {
    return { vertices: Array.from(this.coordinates, toJSONNumber), indices: Array.from(this.corners) };
  }

  toString(digits?: number): string {
    const { min, max } = this.boundingBox();
    const [from, to] = [min, max].map((point) => formatTuple(point.toArray(), digits));
    return `TriangleMesh3D(triangleCount ${this.triangleCount}, from ${from} to ${to})`;
  }

  /** Returns the normal, as long as twice the area, of the triangle whose corners start at `at`. `low` is its first. */
  private areaVector(at: number): Vector3D {
    const { coordinates, corners } = this;
    low.setFromArray(coordinates, 3 * corners[at]);
    normal.setDifference(high.setFromArray(coordinates, 3 * corners[at + 1]), low);
    return normal.cross(side.setDifference(high.setFromArray(coordinates, 3 * corners[at + 2]), low));
  }

  private changed(): this {
    surfaces.delete(this);
    return this;
  }
}

/** Kept apart from the meshes, so that equal ones stay deeply equal whether they have been queried or not. */
const surfaces = /* @__PURE__ */ new WeakMap<object, Surface>();

/** Returns the triangles of `mesh` as they now are. */
export function surfaceOf(mesh: ReadOnly<TriangleMesh3D>): Surface {
  let surface = surfaces.get(mesh);
  if (surface === undefined) {
    const { vertices, indices } = mesh;
    const points = new Float64Array(3 * indices.length);
    for (let i = 0; i < indices.length; i++)
      for (let k = 0; k < 3; k++) points[3 * i + k] = vertices[3 * indices[i] + k];
    surface = new Surface(points);
    surfaces.set(mesh, surface);
  }
  return surface;
}

/** As `surfaceOf`; throws if there are no triangles or a corner is not finite. */
export function usableSurfaceOf(mesh: ReadOnly<TriangleMesh3D>): Surface {
  const surface = surfaceOf(mesh);
  if (surface.isUsable) return surface;
  throw new InvalidArgumentError(`Expected a mesh that has triangles, with finite corners, but got ${mesh}.`);
}

function checkMesh(value: unknown): void {
  if (!(value instanceof TriangleMesh3D)) refuseType("a TriangleMesh3D", value);
}

function countUpTo(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

function checkNumbers(list: ArrayLike<number>, name: string, group: number): void {
  if (typeof list !== "object" || typeof list?.length !== "number") {
    throw new InvalidArgumentError(`${name} must be an array of numbers, but is ${quote(list)}.`);
  }
  if (list.length % group !== 0) {
    throw new OutOfRangeError(`${name} must hold a multiple of ${group} numbers, but holds ${list.length}.`);
  }
  for (let i = 0; i < (ArrayBuffer.isView(list) ? Math.min(list.length, 1) : list.length); i++) {
    if (typeof list[i] !== "number") {
      throw new InvalidArgumentError(`${name}[${i}] must be a number, but is ${quote(list[i])}.`);
    }
  }
}

function checkIndices(indices: ArrayLike<number>, vertexCount: number): void {
  checkNumbers(indices, "indices", 3);
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!(Number.isInteger(index) && index >= 0 && index < vertexCount)) {
      throw new OutOfRangeError(`indices[${i}] is ${index}, which is none of the ${vertexCount} vertices.`);
    }
  }
}

const CORNERS = [0, 1, 2];
const low = /* @__PURE__ */ new Point3D();
const high = /* @__PURE__ */ new Point3D();
const inverse = /* @__PURE__ */ new RigidBodyTransform();
const normal = /* @__PURE__ */ new Vector3D();
const side = /* @__PURE__ */ new Vector3D();
const nearest = /* @__PURE__ */ new NearestPoint();
const rayCast = /* @__PURE__ */ new RayCast();
