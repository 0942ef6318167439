import { type Point3D, Vector3D } from "@orthoframe/core";
import { COARSE_ROUNDING } from "../flat/numeric/limits";
import { buildHull, type Hull } from "./hull";
import { PointSet } from "./point-set";

/** A hull as a person would describe it, without the corners and creases that rounding has made. */
export interface Facets {
  corners: PointSet;
  /** The corners of each face, anticlockwise from outside. A polygon has two faces, a segment and a point none. */
  loops: number[][];
  measures?: { area: number; normal: Vector3D; centroid: Point3D }[];
}

/** Heights of bumps, as fractions of the distance across the hull. */
const BUMPS = [100, 1, 1e-2, 1e-4, 1e-6].map((factor) => factor * COARSE_ROUNDING);

const known = /* @__PURE__ */ new WeakMap<Hull, Facets>();

/** Returns the faces of `hull`. They are worked out on first need, since no distance depends on them. */
export function facetsOf(hull: Hull): Facets {
  let facets = known.get(hull);
  if (facets === undefined) {
    facets = hull.points.dimension === 3 ? solidFacets(hull) : thinFacets(hull.points);
    known.set(hull, facets);
  }
  return facets;
}

/** Returns the area, normal and centroid of each face. */
export function measuresOf(facets: Facets): NonNullable<Facets["measures"]> {
  facets.measures ??= facets.loops.map(facets.corners.measurePolygon, facets.corners);
  return facets.measures;
}

/** Returns a face that holds `point`, which is on the surface; of several, that which looks most along `outward`. */
export function faceAt(facets: Facets, point: Vector3D, outward: Vector3D): number {
  const { corners, loops } = facets;
  const measures = measuresOf(facets);
  let best = 0;
  let bestMiss = Infinity;
  for (let face = 0; face < loops.length; face++) {
    const loop = loops[face];
    const { normal } = measures[face];
    let miss = Math.abs(corners.point(loop[0], offset).sub(point).dot(normal));
    for (let corner = 0; corner < loop.length && miss < bestMiss; corner++) {
      corners.offset(loop[corner], loop[(corner + 1) % loop.length], edge).cross(normal);
      miss = Math.max(miss, -corners.point(loop[corner], offset).sub(point).dot(edge) / edge.norm());
    }
    miss += 1e-9 * corners.extents[0] * (1 - normal.dot(outward));
    if (miss < bestMiss) {
      best = face;
      bestMiss = miss;
    }
  }
  return best;
}

/**
 * Returns the height up to which a bump is rounding. That shows as a gap: ignoring bumps a hundred times as high
 * changes no count. A finely curved surface has bumps of every height, and keeps them.
 */
function roundingOf({ extents, rounding }: PointSet, least: number, countAt: (tolerance: number) => number): number {
  const tolerances = BUMPS.map((bump) => bump * extents[0] + rounding);
  let coarser = countAt(tolerances[0]);
  for (const tolerance of tolerances.slice(1, -1)) {
    const count = countAt(tolerance);
    if (count === coarser && count >= least) return tolerance;
    coarser = count;
  }
  return tolerances[tolerances.length - 1];
}

function thinFacets(points: PointSet): Facets {
  const { dimension, spanning } = points;
  if (dimension < 2) return { corners: new PointSet(points.pick(spanning.slice(0, dimension + 1))), loops: [] };
  const outline = points.outline(roundingOf(points, 3, (tolerance) => points.outline(tolerance).length));
  const renumbered = new Map(outline.toSorted((a, b) => a - b).map((point, index) => [point, index]));
  const loop = outline.map((point) => renumbered.get(point) as number);
  return { corners: new PointSet(points.pick(outline)), loops: [loop, loop.toReversed()] };
}

function solidFacets(hull: Hull): Facets {
  let merger = new TriangleMerger(hull);
  const tolerance = roundingOf(hull.points, 4, (tried) => merger.merge(tried));
  // Once the points that are no corners are gone, the hull of the rest is merged anew, until all are corners.
  for (;;) {
    const { points } = merger.hull;
    merger.merge(tolerance);
    const loops = merger.loops();
    const corners = cornersOf(points, loops, tolerance);
    const simpler = corners.length < points.count && corners.length > 3 ? buildHull(points.pick(corners)) : null;
    if (simpler?.points.dimension !== 3) return { corners: points, loops };
    merger = new TriangleMerger(simpler);
  }
}

/** Returns the points where three faces or more meet, but only one of those that are within `tolerance` of another. */
function cornersOf(points: PointSet, loops: number[][], tolerance: number): number[] {
  const faceCounts = new Int32Array(points.count);
  for (const loop of loops) for (const point of loop) faceCounts[point]++;
  for (const loop of loops) {
    const ring = loop.filter((point) => faceCounts[point] > 2);
    for (let index = 0; index < ring.length; index++) {
      const next = ring[(index + 1) % ring.length];
      if (ring[index] < next && points.offset(ring[index], next, edge).norm() <= tolerance) faceCounts[next] = 0;
    }
  }
  return [...faceCounts.keys()].filter((point) => faceCounts[point] > 2);
}

/** Joins coplanar triangles into faces. Each face stays a disc as it grows, so that V − E + F is always 2. */
class TriangleMerger {
  /** Large triangles go first, so that slivers join them and set no plane. */
  private readonly largestFirst: Int32Array;
  /** For each triangle, the first triangle of its face. */
  private readonly faceOf: Int32Array;

  constructor(readonly hull: Hull) {
    const { corners } = hull.surface;
    this.faceOf = new Int32Array(corners.length / 3);
    const areas = new Float64Array(this.faceOf.length).map((_, t) =>
      hull.points.areaVector(corners[3 * t], corners[3 * t + 1], corners[3 * t + 2], edge).normSquared(),
    );
    this.largestFirst = this.faceOf.map((_, triangle) => triangle).sort((a, b) => areas[b] - areas[a]);
  }

  /** Returns the number of faces. */
  merge(tolerance: number): number {
    const { points, planes, surface } = this.hull;
    const { corners, neighbours } = surface;
    const faceOf = this.faceOf.fill(-1);
    const lastFaceAt = new Int32Array(points.count).fill(-1);
    const members = new Int32Array(faceOf.length);
    let faceCount = 0;
    for (const face of this.largestFirst) {
      if (faceOf[face] >= 0) continue;
      faceCount++;
      faceOf[face] = members[0] = face;
      for (let k = 0; k < 3; k++) lastFaceAt[corners[3 * face + k]] = face;
      normal.set(planes[4 * face], planes[4 * face + 1], planes[4 * face + 2]);
      for (let at = 0, count = 1; at < 3 * count; at++) {
        const side = 3 * members[(at / 3) | 0] + (at % 3);
        const across = neighbours[side];
        if (faceOf[across] >= 0) continue;
        const tip = corners[3 * across + ((corners.indexOf(corners[side], 3 * across) + 1) % 3)];
        if (Math.abs(points.offset(corners[3 * face], tip, offset).dot(normal)) > tolerance) continue;
        let sharedSides = 0;
        for (let k = 0; k < 3; k++) if (faceOf[neighbours[3 * across + k]] === face) sharedSides++;
        if (lastFaceAt[tip] === face && sharedSides !== 2) continue;
        faceOf[across] = lastFaceAt[tip] = face;
        members[count++] = across;
      }
    }
    return faceCount;
  }

  /** Returns the border of each face of the last merge. */
  loops(): number[][] {
    const { corners, neighbours } = this.hull.surface;
    const { faceOf } = this;
    const following = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
    const isDone = new Uint8Array(faceOf.length);
    const loops: number[][] = [];
    for (let first = 0; first < corners.length; first++) {
      const face = faceOf[(first / 3) | 0];
      if (isDone[face] || faceOf[neighbours[first]] === face) continue;
      isDone[face] = 1;
      const loop: number[] = [];
      let side = first;
      do {
        loop.push(corners[side]);
        side = following(side);
        // Turns about the corner, through the face's own triangles, to its next side on the border.
        while (faceOf[neighbours[side]] === face) side = corners.indexOf(corners[side], 3 * neighbours[side]);
      } while (side !== first);
      loops.push(loop);
    }
    return loops;
  }
}

const normal = /* @__PURE__ */ new Vector3D();
const edge = /* @__PURE__ */ new Vector3D();
const offset = /* @__PURE__ */ new Vector3D();
