import { Point3D, plain3D, type ReadOnly, type RigidBodyTransform, Vector3D } from "@orthoframe/core";

/** Nearer to an edge than this fraction of a solid's size, the direction from the edge is mostly rounding error. */
export const NEAR_EDGE = 1e-8;

/** A point in a solid's own coordinates, and what the solid found out about it. */
export class PointProbe {
  readonly point = new Vector3D();
  /** Outward and of unit length. The nearest point of the surface is `point − distance · normal`. */
  readonly normal = new Vector3D();
  /** Negative inside. */
  distance = 0;

  /** Sets the point to `point` as seen from `pose`. */
  place(point: ReadOnly<Point3D | Vector3D>, { rotation, translation }: RigidBodyTransform): void {
    plain3D(point);
    this.point.x = point.x - translation.x;
    this.point.y = point.y - translation.y;
    this.point.z = point.z - translation.z;
    rotation.inverseTransformVector(this.point, this.point);
  }

  /** Takes `normal` to hold the offset from the nearest point, and splits it into a length and a direction. */
  splitOffset(): void {
    const { normal } = this;
    const length = Math.sqrt(normal.x * normal.x + normal.y * normal.y + normal.z * normal.z);
    const hasDirection = !(length < 1e-150);
    this.distance = length;
    normal.x = hasDirection ? normal.x / length : 1;
    normal.y = hasDirection ? normal.y / length : 0;
    normal.z = hasDirection ? normal.z / length : 0;
  }

  /** Returns the nearest point of the surface, in the coordinates that `pose` is given in. */
  surfacePoint(pose: RigidBodyTransform, out: Point3D): Point3D {
    const { point, normal, distance } = this;
    nearest.x = point.x - distance * normal.x;
    nearest.y = point.y - distance * normal.y;
    nearest.z = point.z - distance * normal.z;
    return pose.transformPoint(nearest, out);
  }
}

const nearest = /* @__PURE__ */ new Point3D();
