import { OutOfRangeError } from "../errors/errors";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { ReadOnly } from "../value/read-only";
import { checkPointArray, countPoints, PACKED, type PointArray, type PointLayout } from "./point-layout";
import { moveWithSimd } from "./simd";

/** Checks the arguments of `RigidBodyTransform.transformPoints`, then runs the kernel or the plain loop. */
export function transformPoints(
  transform: ReadOnly<RigidBodyTransform>,
  source: PointArray,
  target: PointArray,
  { stride = PACKED.stride, offset = PACKED.offset }: PointLayout = PACKED,
): void {
  const count = countPoints(source, stride, offset);
  checkPointArray(target);
  if (target.length < source.length) {
    throw new OutOfRangeError(`The target has ${target.length} entries, but needs the source's ${source.length}.`);
  }
  const input = overlapsOutOfStep(source, target) ? source.slice() : source;
  if (!moveWithSimd(transform, input, target, count, stride, offset)) {
    moveWithLoop(transform, input, target, count, stride, offset);
  }
}

/** Whether writing a point of `target` could spoil a point of `source` that has not been read yet. */
function overlapsOutOfStep(source: PointArray, target: PointArray): boolean {
  if (source === target || source.buffer !== target.buffer) return false;
  if (source.byteOffset === target.byteOffset) return source.BYTES_PER_ELEMENT !== target.BYTES_PER_ELEMENT;
  return (
    source.byteOffset < target.byteOffset + target.byteLength &&
    target.byteOffset < source.byteOffset + source.byteLength
  );
}

function moveWithLoop(
  { rotation, translation }: ReadOnly<RigidBodyTransform>,
  source: PointArray,
  target: PointArray,
  count: number,
  stride: number,
  offset: number,
): void {
  const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = rotation;
  const { x: tx, y: ty, z: tz } = translation;
  const end = offset + count * stride;
  for (let i = offset; i < end; i += stride) {
    const x = source[i];
    const y = source[i + 1];
    const z = source[i + 2];
    target[i] = m00 * x + m01 * y + m02 * z + tx;
    target[i + 1] = m10 * x + m11 * y + m12 * z + ty;
    target[i + 2] = m20 * x + m21 * y + m22 * z + tz;
  }
}
