import { decodeEntries } from "@orthoframe/core";
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CapsuleGeometry,
  type Color,
  ConeGeometry,
  CylinderGeometry,
  DoubleSide,
  Group,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  PlaneGeometry,
  Points,
  PointsMaterial,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from "three";
import type { Figure, ItemData, PoseNumbers, Triple } from "../src/page-data";
import { AXIS_COLORS, BODY_COLOR, readColor, VALUE_COLOR } from "./colors";
import { Rods } from "./rods";

const vector = (triple: Triple): Vector3 => new Vector3(...triple);
const BALL = new SphereGeometry(1, 32, 16);

/** How to draw one figure. `extent` is the radius of the scene, in metres. */
interface Pen {
  readonly color: Color;
  readonly radius: number | undefined;
  readonly extent: number;
  readonly isSolid: boolean;
}

/** Returns the place, in the item's frame, that its label points at. */
export function anchorOf(figure: Figure): Vector3 {
  if ("pose" in figure) return new Vector3().fromArray(figure.pose);
  if ("point" in figure) return vector(figure.point);
  if (figure.kind === "dot") return vector(figure.at);
  if (figure.kind === "arrow") return vector(figure.to);
  if (figure.kind === "cloud") return vector(figure.origin);
  const points = figure.kind === "path" ? figure.points : figure.corners;
  return points.reduce((sum, point) => sum.add(vector(point)), new Vector3()).divideScalar(points.length || 1);
}

/** Returns an item as an object in the coordinates of its frame. */
export function drawItem({ figure, color, radius, isBody = false }: ItemData, extent: number): Object3D {
  const pen = { color: readColor(color, isBody ? BODY_COLOR : VALUE_COLOR), radius, extent, isSolid: isBody };
  const object = drawFigure(figure, pen);
  if ("pose" in figure) place(object, figure.pose);
  return object;
}

function drawFigure(figure: Figure, pen: Pen): Object3D {
  const thickness = pen.radius ?? pen.extent / 180;
  switch (figure.kind) {
    case "dot":
      return ball(vector(figure.at), pen.radius ?? pen.extent / 60, pen.color);
    case "arrow":
      return arrow(vector(figure.to), thickness, pen.color);
    case "axes": {
      const ends = AXIS_COLORS.map((_, axis) => new Vector3().setComponent(axis, pen.extent / 6));
      return new Group().add(
        ball(new Vector3(), 2.5 * thickness, pen.color),
        ...ends.map((end, axis) => arrow(end, thickness, AXIS_COLORS[axis])),
      );
    }
    case "path": {
      const points = figure.points.map(vector);
      if (points.length === 0) return new Group();
      const group = new Group().add(polyline(figure.isFilled ? [...points, points[0]] : points, thickness, pen.color));
      if (points.length < 3) return group.add(...points.map((point) => ball(point, 1.5 * thickness, pen.color)));
      const fan = points.slice(2).flatMap((point, i) => [points[0], points[i + 1], point]);
      return figure.isFilled ? group.add(triangles(fan, pen)) : group;
    }
    case "line": {
      const [point, reach] = [vector(figure.point), vector(figure.direction).setLength(20 * pen.extent)];
      return polyline(
        [figure.isRay ? point : point.clone().sub(reach), point.clone().add(reach)],
        thickness,
        pen.color,
      );
    }
    case "plane": {
      const normal = arrow(new Vector3(0, 0, pen.extent / 4), thickness, pen.color);
      const group = new Group().add(surface(new PlaneGeometry(pen.extent, pen.extent), pen), normal);
      group.position.set(...figure.point);
      group.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), vector(figure.normal).normalize());
      return group;
    }
    case "box":
      return surface(new BoxGeometry(...figure.size), pen);
    case "ellipsoid":
      return surface(BALL.clone().scale(...(figure.size.map((size) => size || 1e-9) as Triple)), pen);
    case "cylinder":
      return surface(new CylinderGeometry(figure.radius, figure.radius, figure.length, 32).rotateX(Math.PI / 2), pen);
    case "capsule":
      return surface(new CapsuleGeometry(figure.radius, figure.length, 8, 32).rotateX(Math.PI / 2), pen);
    case "torus":
      return surface(new TorusGeometry(figure.radius, figure.tubeRadius, 16, 64), pen);
    case "triangles":
      return triangles(figure.corners.map(vector), pen);
    case "cloud": {
      const positions = new BufferAttribute(decodeEntries(figure.offsets, Float32Array), 3);
      const size = pen.radius === undefined ? { size: 2.5, sizeAttenuation: false } : { size: 5 * pen.radius };
      const points = new Points(
        new BufferGeometry().setAttribute("position", positions),
        new PointsMaterial({ color: pen.color, ...size }),
      );
      points.position.set(...figure.origin);
      return points;
    }
  }
}

function place(object: Object3D, pose: PoseNumbers): void {
  object.position.fromArray(pose);
  object.quaternion.fromArray(pose, 3);
}

/** Values are translucent, so that what they overlap can be seen. */
function surface(geometry: BufferGeometry, { color, isSolid }: Pen): Mesh {
  const glass = { transparent: true, opacity: 0.6, depthWrite: false, side: DoubleSide };
  return new Mesh(geometry, new MeshLambertMaterial({ color, ...(isSolid ? {} : glass) }));
}

function triangles(corners: Vector3[], pen: Pen): Mesh {
  const geometry = new BufferGeometry().setFromPoints(corners.map((corner) => corner.clone().sub(corners[0])));
  geometry.computeVertexNormals();
  const mesh = surface(geometry, pen);
  mesh.position.copy(corners[0]);
  return mesh;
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
