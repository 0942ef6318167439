// An edge is a frame's transform to its parent, as the three rows of [rotation | translation] in twelve doubles.
// Walking a chain reads these faster than it reads objects, whose doubles V8 boxes one by one.
import type { ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import type { FrameNode } from "./frame-node";

/** Returns the edge of the identity. */
export function identityEdge(): Float64Array {
  const edge = new Float64Array(12);
  edge[0] = edge[5] = edge[10] = 1;
  return edge;
}

/** Stores `transform` in `edge`. */
export function writeEdge(edge: Float64Array, { rotation, translation }: ReadOnly<RigidBodyTransform>): void {
  edge[0] = rotation.m00;
  edge[1] = rotation.m01;
  edge[2] = rotation.m02;
  edge[3] = translation.x;
  edge[4] = rotation.m10;
  edge[5] = rotation.m11;
  edge[6] = rotation.m12;
  edge[7] = translation.y;
  edge[8] = rotation.m20;
  edge[9] = rotation.m21;
  edge[10] = rotation.m22;
  edge[11] = translation.z;
}

/** Sets `out` to the product of the edges from `start` up to `ancestor`, which is above it. */
export function multiplyEdges(start: FrameNode, ancestor: FrameNode, out: RigidBodyTransform): void {
  const first = start.edge;
  let m00 = first[0];
  let m01 = first[1];
  let m02 = first[2];
  let x = first[3];
  let m10 = first[4];
  let m11 = first[5];
  let m12 = first[6];
  let y = first[7];
  let m20 = first[8];
  let m21 = first[9];
  let m22 = first[10];
  let z = first[11];
  for (let node = start.parent as FrameNode; node !== ancestor; node = node.parent as FrameNode) {
    const { edge } = node;
    const n00 = edge[0] * m00 + edge[1] * m10 + edge[2] * m20;
    const n01 = edge[0] * m01 + edge[1] * m11 + edge[2] * m21;
    const n02 = edge[0] * m02 + edge[1] * m12 + edge[2] * m22;
    const nx = edge[0] * x + edge[1] * y + edge[2] * z + edge[3];
    const n10 = edge[4] * m00 + edge[5] * m10 + edge[6] * m20;
    const n11 = edge[4] * m01 + edge[5] * m11 + edge[6] * m21;
    const n12 = edge[4] * m02 + edge[5] * m12 + edge[6] * m22;
    const ny = edge[4] * x + edge[5] * y + edge[6] * z + edge[7];
    m20 = edge[8] * m00 + edge[9] * m10 + edge[10] * m20;
    m21 = edge[8] * m01 + edge[9] * m11 + edge[10] * m21;
    m22 = edge[8] * m02 + edge[9] * m12 + edge[10] * m22;
    z = edge[8] * x + edge[9] * y + edge[10] * z + edge[11];
    m00 = n00;
    m01 = n01;
    m02 = n02;
    x = nx;
    m10 = n10;
    m11 = n11;
    m12 = n12;
    y = ny;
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
