import { Quaternion, type RigidBodyTransform } from "@orthoframe/core";

/** A rigid transform as seven flat numbers: a unit quaternion and a translation. */
export class FlatTransform {
  qx = 0;
  qy = 0;
  qz = 0;
  qw = 1;
  x = 0;
  y = 0;
  z = 0;

  copy(other: FlatTransform): void {
    this.qx = other.qx;
    this.qy = other.qy;
    this.qz = other.qz;
    this.qw = other.qw;
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
  }

  toRigid(out: RigidBodyTransform): RigidBodyTransform {
    rotation.x = this.qx;
    rotation.y = this.qy;
    rotation.z = this.qz;
    rotation.w = this.qw;
    out.rotation.setQuaternion(rotation);
    out.translation.x = this.x;
    out.translation.y = this.y;
    out.translation.z = this.z;
    return out;
  }
}

const rotation = /* @__PURE__ */ new Quaternion();
