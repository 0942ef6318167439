import { InvalidArgumentError, OutOfRangeError, Point3D, Vector3D } from "@orthoframe/core";
import type { LineProbe } from "../solid/line-probe";
import type { PointProbe } from "../solid/point-probe";
import { Climber } from "./climber";
import { PointSet } from "./point-set";
import { quickhull, type Surface } from "./quickhull";

/** Beyond this, products of four coordinates overflow. */
const MAX_COORDINATE = 1e60;
/** Up to this many vertices, trying each is quicker than climbing. */
const MAX_SCANNED = 32;

/** Returns the hull of the points in `coordinates` (x, y, z, x, …); throws if there are none or one is not finite. */
export function buildHull(coordinates: Float64Array): Hull {
  if (coordinates.length === 0) {
    throw new InvalidArgumentError("A polytope needs at least one point, but the list is empty.");
  }
  for (let index = 0; index < coordinates.length; index++) {
    if (Math.abs(coordinates[index]) <= MAX_COORDINATE) continue;
    const point = Point3D.fromArray(coordinates, index - (index % 3));
    throw new OutOfRangeError(`The points of a polytope must be finite and within 1e60, but one is ${point}.`);
  }
  // The last round starts from the corners alone, so a hull that is built from its own corners comes out the same.
  for (let points = new PointSet(coordinates.slice()); ; ) {
    const { spanning } = points;
    const surface = spanning.length === 4 ? quickhull(points.coordinates, spanning) : NO_SURFACE;
    const kept =
      spanning.length === 4 ? surface.tips : spanning.length === 3 ? points.outline(points.rounding) : spanning;
    if (kept.length === points.count) return new Hull(points, surface);
    points = new PointSet(points.pick(kept));
  }
}

const NO_SURFACE: Surface = { corners: new Int32Array(), neighbours: new Int32Array(), tips: [] };

/**
 * A polytope in its own coordinates, as queries see it: exactly convex, with every corner that rounding has made.
 * It never changes, so clones share it.
 */
export class Hull {
  /** x, y, z of each vertex. */
  readonly coordinates: Float64Array;
  /** Unit normal and offset of each triangle's plane, then of the planes that close in a thin hull. */
  readonly planes: Float64Array;
  /** The centre and the half extents of the box around the vertices. */
  readonly middle = new Vector3D();
  readonly reach = new Vector3D();
  readonly centroid = new Point3D();
  readonly volume: number;
  private readonly climber: Climber | null;

  constructor(
    readonly points: PointSet,
    /** It has no triangles if the hull has no thickness. */
    readonly surface: Surface,
  ) {
    const { coordinates } = points;
    this.coordinates = coordinates;
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (let index = 0; index < coordinates.length; index++) {
      low[index % 3] = Math.min(low[index % 3], coordinates[index]);
      high[index % 3] = Math.max(high[index % 3], coordinates[index]);
    }
    this.middle.setFromArray(low).interpolate(Vector3D.fromArray(high), 0.5);
    this.reach.setFromArray(high).sub(this.middle);
    const isLarge = points.count > MAX_SCANNED && surface.corners.length > 0;
    this.climber = isLarge ? new Climber(coordinates, surface.corners, this.reach) : null;
    const planes: number[] = [];
    this.volume = this.measureTriangles(planes);
    if (points.dimension < 3) this.measureThin(planes);
    this.planes = new Float64Array(planes);
  }

  /** Adds their planes, sets the centroid and returns the volume, by the pyramids from the first vertex to each. */
  private measureTriangles(planes: number[]): number {
    const { points } = this;
    const { corners } = this.surface;
    const moment = new Vector3D();
    let volume = 0;
    for (let at = 0; at < corners.length; at += 3) {
      points.areaVector(corners[at], corners[at + 1], corners[at + 2], normal);
      const part = Math.max(normal.dot(points.offset(0, corners[at], vertex)) / 6, 0);
      for (let k = 0; k < 3; k++) moment.addScaled(points.offset(0, corners[at + k], vertex), part / 4);
      volume += part;
      // Rounding tilts the normal of a thin triangle along its length, which would put its far end off its plane.
      normal.rejectFrom(points.offset(corners[at], corners[at + 1], vertex)).normalize();
      planes.push(normal.x, normal.y, normal.z, normal.dot(points.point(corners[at], vertex)));
    }
    points.point(0, this.centroid).addScaled(moment, volume > 0 ? 1 / volume : 0);
    return volume;
  }

  /** Where faces meet like the edge of a knife, rounding moves that edge far. Planes square to it hold it in place. */
  private measureThin(planes: number[]): void {
    const { points } = this;
    const { axes, spanning } = points;
    const outline = spanning.length > 2 ? points.outline(points.rounding) : [];
    const outwards = outline.map((from, index) =>
      points.offset(from, outline[(index + 1) % outline.length], new Vector3D()).cross(axes[2]),
    );
    for (const direction of [...axes.toReversed().flatMap((axis) => [axis, axis.clone().negate()]), ...outwards]) {
      if (normal.copy(direction).tryNormalize() === null) continue;
      this.support(normal, vertex);
      planes.push(normal.x, normal.y, normal.z, normal.dot(vertex));
    }
    if (points.dimension === 2) this.centroid.copy(points.measurePolygon(outline).centroid);
    else this.centroid.setToZero().add(this.middle);
  }

  /** Finds a vertex that is furthest along `direction`. */
  support(direction: Vector3D, out: Vector3D): void {
    const { coordinates, climber } = this;
    let best = 0;
    if (climber !== null) best = 3 * climber.highest(direction);
    else {
      const { x, y, z } = direction;
      let bestHeight = -Infinity;
      for (let index = 0; index < coordinates.length; index += 3) {
        const height = x * coordinates[index] + y * coordinates[index + 1] + z * coordinates[index + 2];
        if (height > bestHeight) {
          best = index;
          bestHeight = height;
        }
      }
    }
    out.x = coordinates[best];
    out.y = coordinates[best + 1];
    out.z = coordinates[best + 2];
  }

  /** Fills in the probe from the plane that its point is highest above, which is the answer for a point inside. */
  probePlanes(probe: PointProbe): void {
    const { planes } = this;
    const { x, y, z } = probe.point;
    let top = 0;
    let topHeight = -Infinity;
    for (let at = 0; at < planes.length; at += 4) {
      const height = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z - planes[at + 3];
      if (height > topHeight) {
        top = at;
        topHeight = height;
      }
    }
    probe.distance = topHeight;
    probe.normal.x = planes[top];
    probe.normal.y = planes[top + 1];
    probe.normal.z = planes[top + 2];
  }

  /** Fills in the crossings of the probe's line. */
  probeLine(probe: LineProbe): void {
    const { planes } = this;
    const { origin, direction } = probe;
    for (let at = 0; at < planes.length; at += 4) {
      const height = planes[at] * origin.x + planes[at + 1] * origin.y + planes[at + 2] * origin.z - planes[at + 3];
      const rate = planes[at] * direction.x + planes[at + 1] * direction.y + planes[at + 2] * direction.z;
      // A line along a plane, to rounding, is not cut where rounding happens to put the crossing.
      if (Math.abs(rate) > ALONG || Math.abs(height) > this.points.rounding) probe.clip(height, rate);
    }
    // The planes of a flat hull are rounded apart, so a line through it may leave by one before it enters by another.
    if (probe.enter > probe.exit && probe.enter - probe.exit <= 1000 * this.points.rounding) probe.exit = probe.enter;
    probe.finishClipping();
  }
}

const ALONG = 1e-15;

const normal = /* @__PURE__ */ new Vector3D();
const vertex = /* @__PURE__ */ new Vector3D();
