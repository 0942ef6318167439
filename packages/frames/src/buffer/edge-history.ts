import { Quaternion, type RigidBodyTransform } from "@orthoframe/core";
import { SplitStamp } from "./stamp";

/** A rigid transform as seven flat numbers: a unit quaternion and a translation. */
export class FlatTransform {
  qx = 0;
  qy = 0;
  qz = 0;
  qw = 1;
  x = 0;
  y = 0;
  z = 0;

  setToZero(): this {
    this.qx = this.qy = this.qz = this.x = this.y = this.z = 0;
    this.qw = 1;
    return this;
  }

  toRigid(out: RigidBodyTransform): RigidBodyTransform {
    rotation.x = this.qx;
    rotation.y = this.qy;
    rotation.z = this.qz;
    rotation.w = this.qw;
    out.rotation.setOrientation(rotation);
    out.translation.x = this.x;
    out.translation.y = this.y;
    out.translation.z = this.z;
    return out;
  }
}

// The entries of one sample.
const COARSE = 0;
const FINE = 1;
const PARENT = 2;
const QX = 3;
const QY = 4;
const QZ = 5;
const QW = 6;
const X = 7;
const Y = 8;
const Z = 9;
/** θ², where θ is the shorter arc from this quaternion to the next sample's. */
const ARC_SQUARED = 10;
/** θ / sin θ, negated if the shorter arc leads to the negative of the next quaternion. */
const ARC_SCALE = 11;
const SAMPLE_SIZE = 12;

/** The series of sin x / x in x², highest power first. All of it is exact to a double's last digit up to π/2. */
const SINC_SERIES = /* @__PURE__ */ sincSeries(11);
/** Below this x², the series is as exact from `SHORT_SERIES_START` on. */
const SHORT_SERIES_LIMIT = 0.02;
const SHORT_SERIES_START = 6;

/** The samples of one child frame in stamp order, in a ring whose capacity is a power of two. Parents are numbers. */
export class EdgeHistory {
  count = 0;
  /** How many samples name another parent than the one before them. */
  parentChanges = 0;
  private data = new Float64Array(SAMPLE_SIZE);
  private mask = 0;
  private head = 0;

  /** The bytes held, used or not. */
  get byteLength(): number {
    return this.data.byteLength;
  }

  parentOf(index: number): number {
    return this.data[this.start(index) + PARENT] | 0;
  }

  stampOf(index: number, out: SplitStamp = new SplitStamp()): SplitStamp {
    const start = this.start(index);
    out.coarse = this.data[start + COARSE];
    out.fine = this.data[start + FINE];
    return out;
  }

  /** Moves `stamp` back to the newest sample's, if that is earlier. */
  limitToNewest(stamp: SplitStamp): void {
    const data = this.data;
    const newest = this.start(this.count - 1);
    if (stamp.coarse - data[newest + COARSE] + (stamp.fine - data[newest + FINE]) <= 0) return;
    stamp.coarse = data[newest + COARSE];
    stamp.fine = data[newest + FINE];
  }

  /** Returns the index of the last sample not after `stamp`; −1 before the oldest, and `count` after the newest. */
  locate(stamp: SplitStamp): number {
    const data = this.data;
    const { coarse, fine } = stamp;
    let low = 0;
    let high = this.count - 1;
    const newest = this.start(high);
    const untilNewest = data[newest + COARSE] - coarse + (data[newest + FINE] - fine);
    if (untilNewest <= 0) return untilNewest === 0 ? high : this.count;
    const oldest = this.start(0);
    const sinceOldest = coarse - data[oldest + COARSE] + (fine - data[oldest + FINE]);
    if (sinceOldest < 0) return -1;

    // At a steady rate the first probe is the answer or next to it. The steps double, and bisection takes over.
    let probe = Math.min(((high * sinceOldest) / (sinceOldest + untilNewest)) | 0, high - 1);
    for (let step = 1; high - low > 1; step = (step << 1) & 0xfffffff) {
      const start = this.start(probe);
      if (coarse - data[start + COARSE] + (fine - data[start + FINE]) >= 0) {
        low = probe;
        probe += step;
      } else {
        high = probe;
        probe -= step;
      }
      if (probe <= low || probe >= high) probe = (low + high) >> 1;
    }
    return low;
  }

  /** Whether the sample at `index` has exactly this stamp. */
  isAt(index: number, stamp: SplitStamp): boolean {
    if (index < 0 || index >= this.count) return false;
    const start = this.start(index);
    return stamp.coarse - this.data[start + COARSE] + (stamp.fine - this.data[start + FINE]) === 0;
  }

  /** Whether `stamp` is more than `span.nanoseconds` before the newest sample. */
  isExpired(stamp: SplitStamp, span: { readonly nanoseconds: number }): boolean {
    const newest = this.start(this.count - 1);
    return this.data[newest + COARSE] - stamp.coarse + (this.data[newest + FINE] - stamp.fine) > span.nanoseconds;
  }

  /** Returns how many samples are more than `span.nanoseconds` before `stamp`. */
  countExpiredBy(stamp: SplitStamp, span: { readonly nanoseconds: number }): number {
    const data = this.data;
    let expired = 0;
    for (; expired < this.count; expired++) {
      const start = this.start(expired);
      if (!(stamp.coarse - data[start + COARSE] + (stamp.fine - data[start + FINE]) > span.nanoseconds)) break;
    }
    return expired;
  }

  /** Forgets the `count` oldest samples, and gives memory back once three quarters of it stand empty. */
  dropOldest(count: number): void {
    for (let index = 0; index < count && this.parentChanges > 0; index++)
      this.parentChanges -= this.changeAfter(index);
    this.head = (this.head + count) & this.mask;
    this.count -= count;
    let capacity = this.mask + 1;
    while (capacity > 4 * this.count + 4) capacity >>= 1;
    if (capacity <= this.mask) this.resize(capacity);
  }

  /** Adds a sample so that it gets `index`, which must keep the stamps in order. */
  insert(index: number, stamp: SplitStamp, parent: number, transform: FlatTransform): void {
    if (this.count > this.mask) this.resize(2 * this.count);
    if (index < this.count) this.openGap(index);
    this.count++;
    this.write(index, stamp, parent, transform);
  }

  /** Overwrites the sample at `index`. */
  replace(index: number, stamp: SplitStamp, parent: number, transform: FlatTransform): void {
    this.parentChanges -= this.changeAfter(index - 1) + this.changeAfter(index);
    this.write(index, stamp, parent, transform);
  }

  /** Sets `total` to `sample · total`. */
  prependSample(index: number, total: FlatTransform): void {
    const data = this.data;
    const start = this.start(index);
    edge.qx = data[start + QX];
    edge.qy = data[start + QY];
    edge.qz = data[start + QZ];
    edge.qw = data[start + QW];
    edge.x = data[start + X];
    edge.y = data[start + Y];
    edge.z = data[start + Z];
    prepend(edge, total);
  }

  /** Sets `total` to `edge · total` with the edge as it was at `stamp`; false, with no change, outside the samples. */
  prependAt(stamp: SplitStamp, total: FlatTransform): boolean {
    const index = this.locate(stamp);
    if (index < 0 || index === this.count) return false;
    const data = this.data;
    const a = this.start(index);
    const b = this.start(index + 1);
    const elapsed = stamp.coarse - data[a + COARSE] + (stamp.fine - data[a + FINE]);
    if (elapsed === 0 || data[a + PARENT] !== data[b + PARENT]) {
      this.prependSample(index, total);
      return true;
    }
    const done = elapsed / (data[b + COARSE] - data[a + COARSE] + (data[b + FINE] - data[a + FINE]));
    const left = 1 - done;

    // Slerp's weights sin(uθ) / sin θ, as u · sinc(uθ) · θ / sin θ: no trigonometry, and no special case at θ = 0.
    const arcSquared = data[a + ARC_SQUARED];
    const leftSquared = left * left * arcSquared;
    const doneSquared = done * done * arcSquared;
    let weightA = 0;
    let weightB = 0;
    for (let term = arcSquared < SHORT_SERIES_LIMIT ? SHORT_SERIES_START : 0; term < SINC_SERIES.length; term++) {
      weightA = weightA * leftSquared + SINC_SERIES[term];
      weightB = weightB * doneSquared + SINC_SERIES[term];
    }
    weightA *= left * Math.abs(data[a + ARC_SCALE]);
    weightB *= done * data[a + ARC_SCALE];

    edge.qx = weightA * data[a + QX] + weightB * data[b + QX];
    edge.qy = weightA * data[a + QY] + weightB * data[b + QY];
    edge.qz = weightA * data[a + QZ] + weightB * data[b + QZ];
    edge.qw = weightA * data[a + QW] + weightB * data[b + QW];
    edge.x = data[a + X] + done * (data[b + X] - data[a + X]);
    edge.y = data[a + Y] + done * (data[b + Y] - data[a + Y]);
    edge.z = data[a + Z] + done * (data[b + Z] - data[a + Z]);
    prepend(edge, total);
    return true;
  }

  private start(index: number): number {
    return ((this.head + index) & this.mask) * SAMPLE_SIZE;
  }

  /** 1 if the samples at `index` and after it name different parents, else 0. */
  private changeAfter(index: number): number {
    return index >= 0 && index + 1 < this.count && this.parentOf(index) !== this.parentOf(index + 1) ? 1 : 0;
  }

  /** Shifts whichever side is shorter, so that late samples and reversed input both stay cheap. */
  private openGap(index: number): void {
    this.parentChanges -= this.changeAfter(index - 1);
    if (index < this.count - index) {
      this.head = (this.head - 1) & this.mask;
      for (let to = 0; to < index; to++) this.move(to + 1, to);
    } else {
      for (let to = this.count; to > index; to--) this.move(to - 1, to);
    }
  }

  private move(from: number, to: number): void {
    const data = this.data;
    const source = this.start(from);
    const target = this.start(to);
    for (let entry = 0; entry < SAMPLE_SIZE; entry++) data[target + entry] = data[source + entry];
  }

  private write(index: number, stamp: SplitStamp, parent: number, transform: FlatTransform): void {
    const data = this.data;
    const start = this.start(index);
    data[start + COARSE] = stamp.coarse;
    data[start + FINE] = stamp.fine;
    data[start + PARENT] = parent;
    data[start + QX] = transform.qx;
    data[start + QY] = transform.qy;
    data[start + QZ] = transform.qz;
    data[start + QW] = transform.qw;
    data[start + X] = transform.x;
    data[start + Y] = transform.y;
    data[start + Z] = transform.z;
    if (index > 0) this.link(index - 1);
    if (index + 1 < this.count) this.link(index);
  }

  /** Works out what interpolating from the sample at `index` to the next one needs. */
  private link(index: number): void {
    const data = this.data;
    const a = this.start(index);
    const b = this.start(index + 1);
    if (data[a + PARENT] !== data[b + PARENT]) this.parentChanges++;

    let dot = 0;
    for (let entry = QX; entry <= QW; entry++) dot += data[a + entry] * data[b + entry];
    // The dot product fixes θ² to an absolute 1e-16, which is all that the weights can tell.
    const cosine = Math.min(Math.abs(dot), 1);
    const arc = Math.acos(cosine);
    const scale = cosine === 1 ? 1 : arc / Math.sqrt((1 - cosine) * (1 + cosine));
    data[a + ARC_SQUARED] = arc * arc;
    data[a + ARC_SCALE] = dot < 0 ? -scale : scale;
  }

  private resize(capacity: number): void {
    const data = new Float64Array(capacity * SAMPLE_SIZE);
    const length = this.count * SAMPLE_SIZE;
    const first = this.data.subarray(this.start(0), this.start(0) + length);
    data.set(first);
    data.set(this.data.subarray(0, length - first.length), first.length);
    this.data = data;
    this.mask = capacity - 1;
    this.head = 0;
  }
}

/** Sets `total` to `outer · total`. Staying with quaternions spares every edge the conversion to a matrix. */
function prepend(outer: FlatTransform, total: FlatTransform): void {
  const { qx: ax, qy: ay, qz: az, qw: aw } = outer;
  const { qx: bx, qy: by, qz: bz, qw: bw, x, y, z } = total;
  const cx = 2 * (ay * z - az * y);
  const cy = 2 * (az * x - ax * z);
  const cz = 2 * (ax * y - ay * x);
  total.x = outer.x + (x + aw * cx + (ay * cz - az * cy));
  total.y = outer.y + (y + aw * cy + (az * cx - ax * cz));
  total.z = outer.z + (z + aw * cz + (ax * cy - ay * cx));
  total.qx = aw * bx + ax * bw + (ay * bz - az * by);
  total.qy = aw * by + ay * bw + (az * bx - ax * bz);
  total.qz = aw * bz + az * bw + (ax * by - ay * bx);
  total.qw = aw * bw - ax * bx - (ay * by + az * bz);
}

function sincSeries(length: number): Float64Array {
  const series = new Float64Array(length).fill(1);
  for (let power = 1; power < length; power++) series[power] = -series[power - 1] / (2 * power * (2 * power + 1));
  return series.reverse();
}

const edge = /* @__PURE__ */ new FlatTransform();
const rotation = /* @__PURE__ */ new Quaternion();
