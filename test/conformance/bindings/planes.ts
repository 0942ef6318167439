import { Plane3D, Triangle2D, Triangle3D } from "@orthoframe/shapes";
import { point2, point3, vector3 } from "../convert";
import { arrayOrNull, toLine, toSegment } from "../convert-flat";

const plane = ({ origin, normal }) => new Plane3D(point3(origin), vector3(normal));
const second = ({ origin2, normal2 }) => new Plane3D(point3(origin2), vector3(normal2));
const triangle2 = ({ a, b, c }) => new Triangle2D(point2(a), point2(b), point2(c));
const triangle3 = ({ a, b, c }) => new Triangle3D(point3(a), point3(b), point3(c));

export const bindings = {
  "plane.signedDistance": (args) => plane(args).signedDistance(point3(args.point)),
  "plane.project": (args) => plane(args).orthogonalProjection(point3(args.point)).toArray(),
  "plane.side": (args) => plane(args).side(point3(args.point)),
  "plane.zAt": (args) => plane(args).zAt(args.x, args.y),
  "plane.intersectLine": (args) => arrayOrNull(plane(args).intersectionWithLine(toLine(args.point, args.direction))),
  "plane.intersectSegment": (args) => arrayOrNull(plane(args).intersectionWithSegment(toSegment(args.a, args.b))),
  "plane.intersectPlane": (args) => {
    const line = plane(args).intersectionWithPlane(second(args));
    return line && { point: line.point.toArray(), direction: line.direction.toArray() };
  },
  "plane.isCoincident": (args) => plane(args).geometricallyEquals(second(args), args.epsilon),
  "triangle3.normal": (args) => arrayOrNull(triangle3(args).normal()),
  "triangle3.area": (args) => triangle3(args).area(),
  "triangle3.circumcenter": (args) => arrayOrNull(triangle3(args).circumcenter()),
  "triangle2.circumcenter": (args) => arrayOrNull(triangle2(args).circumcenter()),
  "triangle2.area": (args) => triangle2(args).area(),
  "triangle2.contains": (args) => triangle2(args).isPointInside(point2(args.point)),
};
