import type { ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import type { FrameNode } from "./frame-node";

/**
 * Sets `out` to `first` times the edges below `top`, following `below` down to `bottom`. It is a run of
 * `RigidBodyTransform.multiply` that keeps the product in registers.
 */
export function multiplyEdges(
  first: ReadOnly<RigidBodyTransform>,
  top: FrameNode,
  bottom: FrameNode,
  out: RigidBodyTransform,
): void {
  let { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = first.rotation;
  let { x, y, z } = first.translation;
  for (let node = top; node !== bottom; ) {
    node = node.below;
    const { rotation: r, translation: t } = node.edge;
    x += m00 * t.x + m01 * t.y + m02 * t.z;
    y += m10 * t.x + m11 * t.y + m12 * t.z;
    z += m20 * t.x + m21 * t.y + m22 * t.z;
    const n00 = m00 * r.m00 + m01 * r.m10 + m02 * r.m20;
    const n01 = m00 * r.m01 + m01 * r.m11 + m02 * r.m21;
    m02 = m00 * r.m02 + m01 * r.m12 + m02 * r.m22;
    m00 = n00;
    m01 = n01;
    const n10 = m10 * r.m00 + m11 * r.m10 + m12 * r.m20;
    const n11 = m10 * r.m01 + m11 * r.m11 + m12 * r.m21;
    m12 = m10 * r.m02 + m11 * r.m12 + m12 * r.m22;
    m10 = n10;
    m11 = n11;
    // A rotation's last row is the cross product of the others.
    m20 = m01 * m12 - m02 * m11;
    m21 = m02 * m10 - m00 * m12;
    m22 = m00 * m11 - m01 * m10;
  }
  const { rotation, translation } = out;
  rotation.m00 = m00;
  rotation.m01 = m01;
  rotation.m02 = m02;
  rotation.m10 = m10;
  rotation.m11 = m11;
  rotation.m12 = m12;
  rotation.m20 = m20;
  rotation.m21 = m21;
  rotation.m22 = m22;
  translation.x = x;
  translation.y = y;
  translation.z = z;
}
