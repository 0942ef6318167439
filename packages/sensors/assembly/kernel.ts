// AssemblyScript. Arguments are addresses, and a kernel may run up to 64 bytes past the end of what it is given.
// The first 64 bytes of memory are for single numbers.

/** V8 works out a vector of constants anew in each round of a loop, unless it comes from memory. */
function pinned(value: v128): v128 {
  v128.store(48, value);
  return v128.load(48);
}

/**
 * Sets packed points to depth · (x, y, 1), from x, y pairs at `rays` and depths of `size` bytes. The single at address 0
 * takes a depth to metres. No reading gives NaN.
 */
export function depthToPoints(
  depths: usize,
  rays: usize,
  points: usize,
  count: i32,
  size: i32,
  isBigEndian: bool,
): void {
  const infinity = pinned(f32x4.splat(Infinity));
  const scales = v128.load32_splat(0);
  // Which byte of four depths goes where in their lanes. An index from 0x80 on gives zero.
  const inLane = size === 2 ? (isBigEndian ? 0x80800001 : 0x80800100) : isBigEndian ? 0x00010203 : 0x03020100;
  const order = pinned(i32x4.add(i32x4.splat(inLane), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(size * 0x01010101))));
  for (let left = count; left > 0; left -= 4) {
    const bits = i8x16.swizzle(v128.load(depths), order);
    const value = size === 2 ? f32x4.convert_i32x4_s(bits) : bits;
    const first = v128.load(rays);
    const second = v128.load(rays, 16);
    const xs = f32x4.shuffle(first, second, 0, 2, 4, 6);
    // A lane of all ones is NaN.
    const isGood = v128.and(v128.and(f32x4.gt(value, f32x4.splat(0)), f32x4.lt(value, infinity)), f32x4.eq(xs, xs));
    const z = v128.or(f32x4.mul(value, scales), v128.not(isGood));
    const low = f32x4.mul(first, f32x4.shuffle(z, z, 0, 0, 1, 1));
    const high = f32x4.mul(second, f32x4.shuffle(z, z, 2, 2, 3, 3));
    v128.store(points, f32x4.shuffle(low, z, 0, 1, 4, 2));
    v128.store(points, f32x4.shuffle(f32x4.shuffle(low, z, 3, 5, 3, 5), high, 0, 1, 4, 5), 16);
    v128.store(points, f32x4.shuffle(high, z, 6, 2, 3, 7), 32);
    depths += 4 * size;
    rays += 32;
    points += 48;
  }
}

/** Stores, at address 0, the least and the greatest of the doubles at `times`, leaving out NaN. Their count is even. */
export function findRange(times: usize, count: i32): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let left = count; left > 0; left -= 2, times += 16) {
    least = f64x2.pmin(least, v128.load(times));
    most = f64x2.pmax(most, v128.load(times));
  }
  store<f64>(0, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(8, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}

/**
 * Moves each point by the pose at (time − `least`) · `scale` in the table at address 64. Each entry of that is four columns
 * of four singles, then what each gains up to the next entry. It spoils `times`.
 */
export function moveByTime(times: usize, points: usize, count: i32, stride: usize, least: f64, scale: f64): void {
  const start = pinned(f64x2.splat(least));
  const scales = pinned(f64x2.splat(scale));
  // Added to a whole number, this leaves that number in the low bits.
  const twoTo23 = pinned(f32x4.splat(8388608));
  const end = times + 8 * count;
  // Each time becomes the address of its entry, and its fraction of the way to the next.
  for (let at = times; at < end; at += 32) {
    const low = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(at), start), scales));
    const high = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(at, 16), start), scales));
    const place = f32x4.shuffle(low, high, 0, 1, 4, 5);
    const whole = v128.and(f32x4.floor(place), f32x4.eq(place, place));
    const address = i32x4.shr_u(i32x4.shl(f32x4.add(whole, twoTo23), 9), 2);
    const fraction = f32x4.sub(place, whole);
    v128.store(at, f32x4.shuffle(address, fraction, 0, 4, 1, 5));
    v128.store(at, f32x4.shuffle(address, fraction, 2, 6, 3, 7), 16);
  }
  for (; times < end; times += 8, points += stride) {
    const entry = load<usize>(times);
    const fraction = v128.load32_splat(times, 4);
    const cx = f32x4.add(v128.load(entry, 64), f32x4.mul(fraction, v128.load(entry, 128)));
    const cy = f32x4.add(v128.load(entry, 80), f32x4.mul(fraction, v128.load(entry, 144)));
    const cz = f32x4.add(v128.load(entry, 96), f32x4.mul(fraction, v128.load(entry, 160)));
    const shift = f32x4.add(v128.load(entry, 112), f32x4.mul(fraction, v128.load(entry, 176)));
    const xy = f32x4.add(f32x4.mul(cx, v128.load32_splat(points, 0)), f32x4.mul(cy, v128.load32_splat(points, 4)));
    const moved = f32x4.add(xy, f32x4.add(f32x4.mul(cz, v128.load32_splat(points, 8)), shift));
    v128.store64_lane(points, moved, 0);
    v128.store32_lane(points, moved, 2, 8);
  }
}
