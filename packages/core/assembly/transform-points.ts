// AssemblyScript. Memory starts with the transform, in double and then in single precision. `source` and `target` are
// the addresses of the first x, at any alignment, and `stride` is in bytes. A kernel may move up to three spare records
// past the end, for which the caller leaves room.

function row(address: usize, x: v128, y: v128, z: v128): v128 {
  const xy = f64x2.add(f64x2.mul(v128.load(address, 0), x), f64x2.mul(v128.load(address, 16), y));
  return f64x2.add(f64x2.add(xy, f64x2.mul(v128.load(address, 32), z)), v128.load(address, 48));
}

/** Each of the twelve entries is stored twice, to fill both lanes. */
const ROW_X: usize = 0;
const ROW_Y: usize = 64;
const ROW_Z: usize = 128;

/** Four columns of six singles each, in the order x, y, z, x, y, z, so that a load can start at any axis. */
const COLUMNS: usize = 192;
const COLUMN_BYTES: usize = 24;

function column(index: usize, firstAxis: usize): v128 {
  return v128.load(COLUMNS + index * COLUMN_BYTES + 4 * firstAxis);
}

function combine(cx: v128, x: v128, cy: v128, y: v128, cz: v128, z: v128, shift: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.add(f32x4.mul(cx, x), f32x4.mul(cy, y)), f32x4.mul(cz, z)), shift);
}

// Each spreads one coordinate of two neighbouring packed points over the four lanes.

function threeAndOne(address: usize): v128 {
  const entries = v128.load(address);
  return f32x4.shuffle(entries, entries, 0, 0, 0, 3);
}

function twoAndTwo(address: usize): v128 {
  const entries = v128.load(address);
  return f32x4.shuffle(entries, entries, 0, 0, 3, 3);
}

function oneAndThree(address: usize): v128 {
  const entries = v128.load(address);
  return f32x4.shuffle(entries, entries, 0, 3, 3, 3);
}

/** Moves packed singles in single precision, four points an iteration: xyzx, yzxy and zxyz. */
export function movePackedInSingle(source: usize, target: usize, count: i32, _stride: usize): void {
  const firstX = column(0, 0);
  const firstY = column(1, 0);
  const firstZ = column(2, 0);
  const firstShift = column(3, 0);
  const secondX = column(0, 1);
  const secondY = column(1, 1);
  const secondZ = column(2, 1);
  const secondShift = column(3, 1);
  const thirdX = column(0, 2);
  const thirdY = column(1, 2);
  const thirdZ = column(2, 2);
  const thirdShift = column(3, 2);
  for (let left = count; left > 0; left -= 4) {
    const first = combine(
      firstX,
      threeAndOne(source),
      firstY,
      threeAndOne(source + 4),
      firstZ,
      threeAndOne(source + 8),
      firstShift,
    );
    const second = combine(
      secondX,
      twoAndTwo(source + 12),
      secondY,
      twoAndTwo(source + 16),
      secondZ,
      twoAndTwo(source + 20),
      secondShift,
    );
    const third = combine(
      thirdX,
      oneAndThree(source + 24),
      thirdY,
      oneAndThree(source + 28),
      thirdZ,
      oneAndThree(source + 32),
      thirdShift,
    );
    v128.store(target, first, 0);
    v128.store(target, second, 16);
    v128.store(target, third, 32);
    source += 48;
    target += 48;
  }
}

/** Moves singles at any stride in single precision, a point an iteration. It gives the bits of the packed kernel. */
export function moveFloat32InSingle(source: usize, target: usize, count: i32, stride: usize): void {
  const cx = column(0, 0);
  const cy = column(1, 0);
  const cz = column(2, 0);
  const shift = column(3, 0);
  for (let left = count; left > 0; left--) {
    const x = v128.load32_splat(source, 0);
    const y = v128.load32_splat(source, 4);
    const z = v128.load32_splat(source, 8);
    const moved = combine(cx, x, cy, y, cz, z, shift);
    v128.store64_lane(target, moved, 0);
    v128.store32_lane(target, moved, 2, 8);
    source += stride;
    target += stride;
  }
}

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
