import { Point3D, Vector3D } from "@orthoframe/core";
import type { LineProbe } from "./line-probe";
import { NEAR_EDGE, type PointProbe } from "./point-probe";

/** The vertices and faces of a polytope in its own coordinates. It never changes, so clones share it. */
export class Hull {
  /** x, y, z of each vertex. */
  readonly coordinates: Float64Array;
  /** The vertices of each face, anticlockwise from outside; those of face f start at `cornerStarts[f]`. */
  readonly corners: Int32Array;
  readonly cornerStarts: Int32Array;
  /** Unit normal and offset of each face's plane, then of the further planes that close a hull with no volume. */
  readonly planes: Float64Array;
  readonly vertexCount: number;
  readonly faceCount: number;
  /** The centre and the half extents of the box around the vertices. */
  readonly middle = new Vector3D();
  readonly reach = new Vector3D();
  readonly centroid = new Point3D();
  readonly volume: number;

  constructor(coordinates: Float64Array, corners: Int32Array, cornerStarts: Int32Array, planes: Float64Array) {
    this.coordinates = coordinates;
    this.corners = corners;
    this.cornerStarts = cornerStarts;
    this.planes = planes;
    this.vertexCount = coordinates.length / 3;
    this.faceCount = cornerStarts.length - 1;
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (let index = 0; index < coordinates.length; index++) {
      low[index % 3] = Math.min(low[index % 3], coordinates[index]);
      high[index % 3] = Math.max(high[index % 3], coordinates[index]);
    }
    this.middle.setFromArray(low).interpolate(Vector3D.fromArray(high), 0.5);
    this.reach.setFromArray(high).sub(this.middle);
    this.volume = this.measure();
  }

  /** Returns a vertex. */
  vertex<Out extends Point3D | Vector3D>(index: number, out: Out): Out {
    out.x = this.coordinates[3 * index];
    out.y = this.coordinates[3 * index + 1];
    out.z = this.coordinates[3 * index + 2];
    return out;
  }

  /** Returns the outward unit normal of a face or a further plane. */
  normal(plane: number, out: Vector3D): Vector3D {
    out.x = this.planes[4 * plane];
    out.y = this.planes[4 * plane + 1];
    out.z = this.planes[4 * plane + 2];
    return out;
  }

  /** Returns the area of a face, and writes its centroid. */
  measureFace(face: number, centroid: Vector3D): number {
    const { corners, cornerStarts } = this;
    this.vertex(corners[cornerStarts[face]], from);
    centroid.setToZero();
    let area = 0;
    for (let corner = cornerStarts[face] + 2; corner < cornerStarts[face + 1]; corner++) {
      this.vertex(corners[corner - 1], edge).sub(from);
      this.vertex(corners[corner], offset).sub(from);
      const part = cross.setCross(edge, offset).norm() / 2;
      centroid.addScaled(edge.add(offset), part / 3);
      area += part;
    }
    centroid.scale(area > 0 ? 1 / area : 0).add(from);
    return area;
  }

  /** Sets the centroid and returns the volume, as sums over the pyramids from the first vertex to the faces. */
  private measure(): number {
    const apex = this.vertex(0, new Vector3D());
    const moment = new Vector3D();
    const base = new Vector3D();
    let volume = 0;
    if (this.faceCount > 2) {
      for (let face = 0; face < this.faceCount; face++) {
        const area = this.measureFace(face, base);
        const part = (area * base.sub(apex).dot(this.normal(face, cross))) / 3;
        moment.addScaled(base, 0.75 * part);
        volume += part;
      }
    }
    if (volume > 0) this.centroid.add(apex).addScaled(moment, 1 / volume);
    else if (this.faceCount > 0) {
      this.measureFace(0, base);
      this.centroid.add(base);
    } else this.centroid.add(this.middle);
    return Math.max(volume, 0);
  }

  /** Finds a vertex that is furthest along `direction`. */
  support({ x, y, z }: Vector3D, out: Vector3D): void {
    const { coordinates } = this;
    let best = 0;
    let bestHeight = -Infinity;
    for (let index = 0; index < coordinates.length; index += 3) {
      const height = x * coordinates[index] + y * coordinates[index + 1] + z * coordinates[index + 2];
      if (height > bestHeight) {
        best = index;
        bestHeight = height;
      }
    }
    out.x = coordinates[best];
    out.y = coordinates[best + 1];
    out.z = coordinates[best + 2];
  }

  /** Fills in the probe, and returns the index of a face that holds the nearest point, or −1 if there are none. */
  probePoint(probe: PointProbe): number {
    const { planes, corners, cornerStarts, faceCount, reach } = this;
    const { point } = probe;
    let top = 0;
    let topHeight = -Infinity;
    for (let at = 0; at < planes.length; at += 4) {
      const height = planes[at] * point.x + planes[at + 1] * point.y + planes[at + 2] * point.z - planes[at + 3];
      if (height > topHeight) {
        top = at >> 2;
        topHeight = height;
      }
    }
    let nearestFace = top < faceCount ? top : Math.min(faceCount - 1, 0);
    if (topHeight > 0 && !(top < faceCount && this.isOverFace(top, point))) {
      probe.distance = Infinity;
      if (faceCount === 0) this.probeEdge(0, this.vertexCount - 1, probe);
      for (let face = 0; face < faceCount; face++) {
        const at = 4 * face;
        const height = planes[at] * point.x + planes[at + 1] * point.y + planes[at + 2] * point.z - planes[at + 3];
        if (height < 0 && faceCount > 2) continue;
        let previous = corners[cornerStarts[face + 1] - 1];
        for (let corner = cornerStarts[face]; corner < cornerStarts[face + 1]; corner++) {
          if (this.probeEdge(previous, corners[corner], probe)) nearestFace = face;
          previous = corners[corner];
        }
      }
      probe.splitOffset();
      if (probe.distance > NEAR_EDGE * (reach.x + reach.y + reach.z)) return nearestFace;
    } else probe.distance = topHeight;
    this.normal(top, probe.normal);
    return nearestFace;
  }

  private isOverFace(face: number, point: Vector3D): boolean {
    const { corners, cornerStarts } = this;
    const { x, y, z } = this.normal(face, cross);
    let previous = corners[cornerStarts[face + 1] - 1];
    for (let corner = cornerStarts[face]; corner < cornerStarts[face + 1]; corner++) {
      this.placeEdge(previous, corners[corner], point);
      const inward =
        x * (edge.y * offset.z - edge.z * offset.y) +
        y * (edge.z * offset.x - edge.x * offset.z) +
        z * (edge.x * offset.y - edge.y * offset.x);
      if (inward < 0) return false;
      previous = corners[corner];
    }
    return true;
  }

  /** If the edge is the nearest yet, leaves the offset from it in the normal and its square in the distance. */
  private probeEdge(start: number, end: number, probe: PointProbe): boolean {
    this.placeEdge(start, end, probe.point);
    const along = edge.x * offset.x + edge.y * offset.y + edge.z * offset.z;
    const fraction = along > 0 ? Math.min(along / (edge.x * edge.x + edge.y * edge.y + edge.z * edge.z), 1) : 0;
    const x = offset.x - fraction * edge.x;
    const y = offset.y - fraction * edge.y;
    const z = offset.z - fraction * edge.z;
    const squared = x * x + y * y + z * z;
    if (squared >= probe.distance) return false;
    probe.distance = squared;
    probe.normal.x = x;
    probe.normal.y = y;
    probe.normal.z = z;
    return true;
  }

  /** Sets `edge` and `offset` to the vectors from vertex `start` to vertex `end` and to `point`. */
  private placeEdge(start: number, end: number, point: Vector3D): void {
    const { x, y, z } = this.vertex(start, from);
    this.vertex(end, edge);
    edge.x -= x;
    edge.y -= y;
    edge.z -= z;
    offset.x = point.x - x;
    offset.y = point.y - y;
    offset.z = point.z - z;
  }

  /** Fills in the crossings of the probe's line. */
  probeLine(probe: LineProbe): void {
    const { planes } = this;
    const { origin, direction } = probe;
    for (let at = 0; at < planes.length; at += 4) {
      probe.clip(
        planes[at] * origin.x + planes[at + 1] * origin.y + planes[at + 2] * origin.z - planes[at + 3],
        planes[at] * direction.x + planes[at + 1] * direction.y + planes[at + 2] * direction.z,
      );
    }
    probe.finishClipping();
  }
}

const from = /* @__PURE__ */ new Vector3D();
const edge = /* @__PURE__ */ new Vector3D();
const offset = /* @__PURE__ */ new Vector3D();
const cross = /* @__PURE__ */ new Vector3D();
