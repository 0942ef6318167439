import { point2, point3, vector2, vector3, vector4 } from "../../support/draw";

export const samples = {
  Point2D: { make: point2, planar: true },
  Vector2D: { make: vector2, planar: true, calls: { add: [vector2], angle: [vector2] } },
  Point3D: { make: point3 },
  Vector3D: { make: vector3, calls: { add: [vector3], cross: [vector3], setCross: [vector3, vector3] } },
  Vector4D: { make: vector4, calls: { add: [vector4] } },
};
