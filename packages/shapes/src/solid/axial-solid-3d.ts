import { checkOut, checkPlain, isClose, type ReadOnly, Vector3D } from "@orthoframe/core";
import { Solid3D } from "./solid-3d";

/** A solid of revolution about its own z axis, centred on its origin. */
export abstract class AxialSolid3D<Kind extends string = string> extends Solid3D<Kind> {
  /** Returns the unit vector along the axis. */
  axis(out: Vector3D = new Vector3D()): Vector3D {
    checkOut(out, Vector3D);
    const { rotation } = this.pose;
    out.x = rotation.m02;
    out.y = rotation.m12;
    out.z = rotation.m22;
    return out;
  }

  /** Turns this about its centre so that its axis lies along `axis`, which may have any length but zero. */
  setAxis(axis: ReadOnly<Vector3D>): this {
    checkPlain(axis);
    const { x, y, z } = own.copy(axis).normalize();
    const { rotation } = this.pose;
    // The shortest turn from z, or from −z for an axis that points down, where the former loses its digits.
    const sign = z < 0 ? -1 : 1;
    const factor = 1 / (1 + sign * z);
    rotation.m00 = 1 - x * x * factor;
    rotation.m10 = -x * y * factor;
    rotation.m20 = -sign * x;
    rotation.m01 = -sign * x * y * factor;
    rotation.m11 = sign * (1 - y * y * factor);
    rotation.m21 = -y;
    rotation.m02 = x;
    rotation.m12 = y;
    rotation.m22 = z;
    return this;
  }

  /** @internal */
  fillsSameSpace(other: Solid3D, epsilon: number): boolean {
    const { x, z, margin } = this.body;
    const tilt = this.axis(own)
      .cross((other as this).axis(others))
      .norm();
    return (
      isClose(x, other.body.x, epsilon) &&
      isClose(z, other.body.z, epsilon) &&
      isClose(margin, other.body.margin, epsilon) &&
      this.pose.translation.geometricallyEquals(other.pose.translation, epsilon) &&
      tilt * Math.max(x, z) <= epsilon
    );
  }
}

const own = /* @__PURE__ */ new Vector3D();
const others = /* @__PURE__ */ new Vector3D();
