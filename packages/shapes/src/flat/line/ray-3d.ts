import { field, Point3D, type ReadOnly, Vector3D } from "@orthoframe/core";
import { formatLinear3D, Linear3D, parameterOnLine } from "./linear-3d";

/** The half-line `point + t · direction` for t ≥ 0, in space. */
export class Ray3D extends Linear3D<"Ray3D"> {
  /** Returns the ray from `first` that reaches `second` at the parameter 1; throws if they are equal. */
  static fromPoints(first: ReadOnly<Point3D>, second: ReadOnly<Point3D>): Ray3D {
    return new Ray3D().setFromPoints(Point3D.from(first), Point3D.from(second));
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Ray3D {
    return new Ray3D(Point3D.fromJSON(field(json, "point")), Vector3D.fromJSON(field(json, "direction")));
  }

  clone(): Ray3D {
    return new Ray3D().copy(this);
  }

  /** Returns the parameter of the point of this that is nearest to `point`, which is 0 behind the start. */
  orthogonalProjectionParameter(point: ReadOnly<Point3D>): number {
    return Math.max(parameterOnLine(this, point), 0);
  }

  /** Whether the starts are at most `epsilon` metres apart, and the directions `epsilon` radians. */
  geometricallyEquals(other: ReadOnly<Ray3D>, epsilon: number): boolean {
    return this.point.distance(other.point) <= epsilon && this.direction.angle(other.direction) <= epsilon;
  }

  toString(digits?: number): string {
    return `Ray3D${formatLinear3D(this, digits)}`;
  }
}
