import { UnitVector2D, UnitVector3D } from "@orthoframe/core";
import { fraction, point2, point3, vector2, vector3, vector4 } from "../../support/draw";

const blends = (make, vector) => ({
  interpolate: [make, fraction],
  smoothStep: [make, fraction],
  hermite: [vector, make, vector, fraction],
  min: [make],
  max: [make],
});
const arithmetic = (make) => ({
  ...blends(make, make),
  add: [make],
  sub: [make],
  multiplyComponents: [make],
  divideComponents: [make],
  angle: [make],
});
const directed = (make) => ({ ...arithmetic(make), projectOnto: [make], rejectFrom: [make], reflect: [make] });

export const samples = {
  Point2D: { make: point2, planar: true, calls: blends(point2, vector2) },
  Vector2D: { make: vector2, planar: true, calls: directed(vector2) },
  UnitVector2D: { make: (next) => UnitVector2D.from(vector2(next)), planar: true },
  Point3D: { make: point3, calls: blends(point3, vector3) },
  Vector3D: {
    make: vector3,
    calls: { ...directed(vector3), cross: [vector3], setCross: [vector3, vector3], signedAngle: [vector3, vector3] },
  },
  UnitVector3D: { make: (next) => UnitVector3D.from(vector3(next)) },
  Vector4D: { make: vector4, calls: arithmetic(vector4) },
};
