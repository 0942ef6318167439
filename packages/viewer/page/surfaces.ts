// The triangles of solids and meshes.
import { Vector3D } from "@orthoframe/core";
import { type AnySolid3D, ConvexPolytope3D, solidFromJSON, TriangleMesh3D } from "@orthoframe/shapes";
import {
  BoxGeometry,
  BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  Float32BufferAttribute,
  Matrix4,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from "three";
import { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
import { match } from "ts-pattern";
import { unpackIntegers } from "../src/packed-mesh";
import type { MeshData, Triple } from "../src/page-data";

/** Faces that meet at less than this many radians are shaded as one curved surface. */
const CREASE = Math.PI / 6;

/** Returns the surface of a stored solid, counted from `middle` so that single precision is enough for it. */
export function solidSurface(json: unknown, middle: Triple): BufferGeometry {
  const solid = solidFromJSON(json) as AnySolid3D;
  solid.pose.translation.sub(Vector3D.fromArray(middle));
  const pose = new Matrix4().fromArray(solid.pose.toColumnMajor());
  const posed = (geometry: BufferGeometry): BufferGeometry => geometry.applyMatrix4(pose);
  const upright = (geometry: BufferGeometry): BufferGeometry => posed(geometry.rotateX(Math.PI / 2));
  const oval = (x: number, y: number, z: number): BufferGeometry =>
    posed(new SphereGeometry(1, 32, 16).scale(x || 1e-9, y || 1e-9, z || 1e-9));
  return match(solid)
    .with({ type: "Box3D" }, ({ sizeX, sizeY, sizeZ }) => posed(new BoxGeometry(sizeX, sizeY, sizeZ)))
    .with({ type: "Sphere3D" }, ({ radius }) => oval(radius, radius, radius))
    .with({ type: "Ellipsoid3D" }, ({ radiusX, radiusY, radiusZ }) => oval(radiusX, radiusY, radiusZ))
    .with({ type: "Cylinder3D" }, ({ radius, length }) => upright(new CylinderGeometry(radius, radius, length, 32)))
    .with({ type: "Capsule3D" }, ({ radius, length }) => upright(new CapsuleGeometry(radius, length, 8, 32)))
    .with({ type: "Torus3D" }, ({ radius, tubeRadius }) => posed(new TorusGeometry(radius, tubeRadius, 16, 64)))
    .with({ type: "Ramp3D" }, (ramp) => hullSurface(new ConvexPolytope3D(ramp.vertices())))
    .with({ type: "ConvexPolytope3D" }, hullSurface)
    .exhaustive();
}

function hullSurface(hull: ConvexPolytope3D): BufferGeometry {
  const vertices = hull.vertices().map(({ x, y, z }) => new Vector3(x, y, z));
  const fans = hull
    .faces()
    .flatMap(({ vertexIndices: [first, ...rest] }) => rest.slice(1).flatMap((index, i) => [first, rest[i], index]));
  const geometry = new BufferGeometry().setFromPoints(fans.map((index) => vertices[index]));
  geometry.computeVertexNormals();
  return geometry;
}

/** A mesh of the page. Each of its forms is made when it is first needed. */
export class PageMesh {
  private surface: BufferGeometry | undefined;
  private hull: BufferGeometry | undefined;

  constructor(readonly data: MeshData) {}

  /** Returns the mesh in metres. */
  toMesh(): TriangleMesh3D {
    const { cells, indices, origin, step } = this.data;
    const vertices = unpackIntegers(cells, 3).map((cell, at) => origin[at % 3] + step * cell);
    return new TriangleMesh3D(vertices, unpackIntegers(indices, 1));
  }

  /** Returns the triangles in cells of the mesh's grid, with a group for each run of colour. */
  toSurface(): BufferGeometry {
    if (this.surface) return this.surface;
    const { cells, indices, runs } = this.data;
    const geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(unpackIntegers(cells, 3), 3))
      .setIndex(unpackIntegers(indices, 1));
    let start = 0;
    for (const [run, { triangleCount }] of runs.entries()) {
      geometry.addGroup(start, 3 * triangleCount, run);
      start += 3 * triangleCount;
    }
    this.surface = toCreasedNormals(geometry, CREASE);
    return this.surface;
  }

  /** Returns the faces of the convex hull, in cells of the mesh's grid. */
  toHull(): BufferGeometry {
    const { cells, indices } = this.data;
    this.hull ??= hullSurface(new TriangleMesh3D(unpackIntegers(cells, 3), unpackIntegers(indices, 1)).convexHull());
    return this.hull;
  }
}
