// AssemblyScript. Memory starts with the transform's three rows of four doubles. `source` and `target` are the
// addresses of the first x, at any alignment, and `stride` is in bytes. An odd count moves one spare record past the
// end, for which the caller leaves room.

function row(address: usize, x: v128, y: v128, z: v128): v128 {
  const xy = f64x2.add(f64x2.mul(v128.load(address, 0), x), f64x2.mul(v128.load(address, 16), y));
  return f64x2.add(f64x2.add(xy, f64x2.mul(v128.load(address, 32), z)), v128.load(address, 48));
}

/** Each of the twelve entries is stored twice, to fill both lanes. */
const ROW_X: usize = 0;
const ROW_Y: usize = 64;
const ROW_Z: usize = 128;

/** Moves singles in double precision, a point in each lane. Sums run as in the plain loop, and give the same bits. */
export function moveFloat32(source: usize, target: usize, count: i32, stride: usize): void {
  for (let left = count; left > 0; left -= 2) {
    const first = v128.load(source);
    const second = v128.load(source + stride);
    const xxyy = f32x4.shuffle(first, second, 0, 4, 1, 5);
    const x = f64x2.promote_low_f32x4(xxyy);
    const y = f64x2.promote_low_f32x4(f32x4.shuffle(xxyy, xxyy, 2, 3, 2, 3));
    const z = f64x2.promote_low_f32x4(f32x4.shuffle(first, second, 2, 6, 3, 7));

    const movedX = f32x4.demote_f64x2_zero(row(ROW_X, x, y, z));
    const movedY = f32x4.demote_f64x2_zero(row(ROW_Y, x, y, z));
    const movedZ = f32x4.demote_f64x2_zero(row(ROW_Z, x, y, z));
    const xyxy = f32x4.shuffle(movedX, movedY, 0, 4, 1, 5);
    v128.store64_lane(target, xyxy, 0);
    v128.store32_lane(target, movedZ, 0, 8);
    v128.store64_lane(target + stride, xyxy, 1);
    v128.store32_lane(target + stride, movedZ, 1, 8);
    source += 2 * stride;
    target += 2 * stride;
  }
}

/** As `moveFloat32`, for doubles. */
export function moveFloat64(source: usize, target: usize, count: i32, stride: usize): void {
  for (let left = count; left > 0; left -= 2) {
    const first = v128.load(source);
    const second = v128.load(source + stride);
    const x = f64x2.shuffle(first, second, 0, 2);
    const y = f64x2.shuffle(first, second, 1, 3);
    const z = v128.load64_lane(source + stride, v128.load64_zero(source, 16), 1, 16);

    const movedX = row(ROW_X, x, y, z);
    const movedY = row(ROW_Y, x, y, z);
    const movedZ = row(ROW_Z, x, y, z);
    v128.store(target, f64x2.shuffle(movedX, movedY, 0, 2));
    v128.store64_lane(target, movedZ, 0, 16);
    v128.store(target + stride, f64x2.shuffle(movedX, movedY, 1, 3));
    v128.store64_lane(target + stride, movedZ, 1, 16);
    source += 2 * stride;
    target += 2 * stride;
  }
}
