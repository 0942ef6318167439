import { decodeEntries } from "@orthoframe/core";
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  ConeGeometry,
  DoubleSide,
  Group,
  Mesh,
  MeshLambertMaterial,
  MeshPhongMaterial,
  type Object3D,
  PlaneGeometry,
  Points,
  PointsMaterial,
  SphereGeometry,
  SRGBColorSpace,
  Vector3,
} from "three";
import { match } from "ts-pattern";
import type { Figure, ItemData, PoseNumbers, Rgba, Triple } from "../src/page-data";
import { AXIS_COLORS, LAYER_COLORS, readColor, VALUE_COLOR } from "./colors";
import { Rods } from "./rods";
import { type PageMesh, solidSurface } from "./surfaces";

const vector = (triple: Triple): Vector3 => new Vector3(...triple);
const MAX_FRUSTUM_METRES = 0.4;
const BALL = new SphereGeometry(1, 32, 16);

/** Returns the place, in the item's frame, that its label points at. */
export function anchorOf(figure: Figure, meshes: readonly PageMesh[]): Vector3 {
  const middle = (points: Triple[]): Vector3 =>
    points.reduce((sum, point) => sum.add(vector(point)), new Vector3()).divideScalar(points.length || 1);
  return match(figure)
    .with({ kind: "dot" }, ({ at }) => vector(at))
    .with({ kind: "arrow" }, ({ to }) => vector(to))
    .with({ kind: "axes" }, ({ pose }) => new Vector3().fromArray(pose))
    .with({ kind: "path" }, ({ points }) => middle(points))
    .with({ kind: "line" }, { kind: "plane" }, ({ point }) => vector(point))
    .with({ kind: "solid" }, ({ middle }) => vector(middle))
    .with({ kind: "mesh" }, ({ mesh, pose }) => {
      const { origin, size } = meshes[mesh].data;
      const { quaternion, position } = placed(new Group(), pose);
      return vector(origin).addScaledVector(vector(size), 0.5).applyQuaternion(quaternion).add(position);
    })
    .with({ kind: "frustum" }, ({ apex }) => vector(apex))
    .with({ kind: "cloud" }, ({ origin }) => vector(origin))
    .exhaustive();
}

/** Returns an item as an object in the coordinates of its frame. `extent` is the radius of the scene, in metres. */
export function drawItem(item: ItemData, extent: number, meshes: readonly PageMesh[]): Object3D {
  const { figure, radius, layer } = item;
  const color = readColor(item.color, layer ? LAYER_COLORS[layer] : VALUE_COLOR);
  const thickness = radius ?? extent / 180;
  const paint = (own: Rgba | null = null): MeshPhongMaterial =>
    layer === "visual"
      ? bodyPaint(color, item.color === undefined ? (own ?? item.material) : null)
      : glass(color, layer ? 0.35 : 0.6);
  return match<Figure, Object3D>(figure)
    .with({ kind: "dot" }, ({ at }) => ball(vector(at), radius ?? extent / 60, color))
    .with({ kind: "arrow" }, ({ to }) => arrow(vector(to), thickness, color))
    .with({ kind: "axes" }, ({ pose }) => {
      const arrows = AXIS_COLORS.map((hue, axis) =>
        arrow(new Vector3().setComponent(axis, extent / 6), thickness, hue),
      );
      return placed(new Group().add(ball(new Vector3(), 2.5 * thickness, color), ...arrows), pose);
    })
    .with({ kind: "path" }, ({ points, isFilled }) => path(points.map(vector), isFilled, thickness, color))
    .with({ kind: "line" }, ({ point, direction, isRay }) => {
      const reach = vector(direction).setLength(20 * extent);
      return polyline([isRay ? vector(point) : vector(point).sub(reach), vector(point).add(reach)], thickness, color);
    })
    .with({ kind: "plane" }, ({ point, normal }) => {
      const sheet = new Mesh(new PlaneGeometry(extent, extent), paint());
      const group = new Group().add(sheet, arrow(new Vector3(0, 0, extent / 4), thickness, color));
      group.position.set(...point);
      group.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), vector(normal).normalize());
      return group;
    })
    .with({ kind: "solid" }, ({ json, middle }) =>
      placed(new Mesh(solidSurface(json, middle), paint()), [...middle, 0, 0, 0, 1]),
    )
    .with({ kind: "mesh" }, ({ mesh, pose }) => {
      const { runs, origin, step } = meshes[mesh].data;
      const paints = layer === "visual" ? runs.map((run) => paint(run.color)) : paint();
      const object = new Mesh(layer === "hull" ? meshes[mesh].toHull() : meshes[mesh].toSurface(), paints);
      object.position.set(...origin);
      object.scale.setScalar(step);
      return placed(new Group().add(object), pose);
    })
    .with({ kind: "frustum" }, ({ apex, rim }) => {
      const ends = rim.map((ray) =>
        vector(apex).addScaledVector(vector(ray), Math.min(extent / 2, MAX_FRUSTUM_METRES)),
      );
      const corners = ends.filter((_, i) => i % (ends.length / 4) === 0);
      const edges = corners.map((corner) => polyline([vector(apex), corner], thickness / 2, color));
      return new Group().add(polyline([...ends, ends[0]], thickness / 2, color), ...edges);
    })
    .with({ kind: "cloud" }, ({ origin, offsets }) => {
      const positions = new BufferAttribute(decodeEntries(offsets, Float32Array), 3);
      const size = radius === undefined ? { size: 2.5, sizeAttenuation: false } : { size: 5 * radius };
      const geometry = new BufferGeometry().setAttribute("position", positions);
      const points = new Points(geometry, new PointsMaterial({ color, ...size }));
      points.position.set(...origin);
      return points;
    })
    .exhaustive();
}

function placed(object: Object3D, pose: PoseNumbers): Object3D {
  object.position.fromArray(pose);
  object.quaternion.fromArray(pose, 3);
  return object;
}

/** Both sides are lit, since meshes in use are open or inside out. An alpha of 0 is an exporter's slip. */
function bodyPaint(fallback: Color, own: Rgba | null | undefined): MeshPhongMaterial {
  const color = own ? new Color().setRGB(own[0], own[1], own[2], SRGBColorSpace) : fallback;
  const opacity = own?.[3] || 1;
  return new MeshPhongMaterial({
    color,
    opacity,
    transparent: opacity < 1,
    side: DoubleSide,
    specular: 0x333333,
    emissive: 0x2a2c30,
  });
}

/** Translucent, so that what it overlaps can be seen, and drawn over a surface that it coincides with. */
function glass(color: Color, opacity = 0.6): MeshPhongMaterial {
  const offset = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 };
  return new MeshPhongMaterial({
    color,
    transparent: true,
    opacity,
    depthWrite: false,
    side: DoubleSide,
    ...offset,
  });
}

function path(points: Vector3[], isFilled: boolean, radius: number, color: Color): Object3D {
  if (points.length === 0) return new Group();
  const group = new Group().add(polyline(isFilled ? [...points, points[0]] : points, radius, color));
  if (points.length < 3) return group.add(...points.map((point) => ball(point, 1.5 * radius, color)));
  if (!isFilled) return group;
  const fan = points.slice(2).flatMap((point, i) => [points[0], points[i + 1], point]);
  const face = new Mesh(
    new BufferGeometry().setFromPoints(fan.map((corner) => corner.clone().sub(points[0]))),
    glass(color),
  );
  face.geometry.computeVertexNormals();
  face.position.copy(points[0]);
  return group.add(face);
}

function ball(center: Vector3, radius: number, color: Color): Mesh {
  const mesh = new Mesh(BALL, new MeshLambertMaterial({ color }));
  mesh.position.copy(center);
  mesh.scale.setScalar(radius);
  return mesh;
}

function polyline(points: Vector3[], radius: number, color: Color): Object3D {
  const rods = new Rods(points.length, new MeshLambertMaterial());
  rods.clear(points[0]);
  for (let i = 1; i < points.length; i++) rods.add(points[i - 1], points[i], radius, color);
  return rods.mesh;
}

function arrow(tip: Vector3, radius: number, color: Color): Object3D {
  const length = tip.length();
  if (length === 0) return ball(tip, radius, color);
  const headLength = Math.min(7 * radius, length / 2);
  const neck = tip.clone().setLength(length - headLength);
  const cone = new ConeGeometry(2.5 * radius, headLength, 16).translate(0, headLength / 2, 0);
  const head = new Mesh(cone, new MeshLambertMaterial({ color }));
  head.position.copy(neck);
  head.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), tip.clone().normalize());
  return new Group().add(polyline([new Vector3(), neck], radius, color), head);
}
