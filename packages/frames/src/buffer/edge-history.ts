import { FlatTransform } from "./flat-transform";
import { SplitStamp } from "./stamp";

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

/** Up to this θ², a turn of 0.2 rad between two samples, short series are exact to a double's last digit. */
const SHORT_ARC = 0.01;

/** The samples of one child frame in stamp order, in a ring whose capacity is a power of two. Parents are numbers. */
export class EdgeHistory {
  count = 0;
  /** How many samples name another parent than the one before them. */
  parentChanges = 0;
  // The two ends again, since V8 reads a field in a third of the instructions that it needs for a typed array.
  readonly oldestStamp = new SplitStamp();
  readonly newestStamp = new SplitStamp();
  readonly newest = new FlatTransform();
  private data = new Float64Array(SAMPLE_SIZE);
  private mask = 0;
  private head = 0;
  // What `aim` found: where the two samples start, and how far the time is from the first to the second.
  private before = 0;
  private after = 0;
  private fraction = 0;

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

  /** Returns a copy of the transform at `index`. */
  transformOf(index: number): FlatTransform {
    const start = this.start(index);
    const [qx, qy, qz, qw, x, y, z] = this.data.subarray(start + QX, start + Z + 1);
    return Object.assign(new FlatTransform(), { qx, qy, qz, qw, x, y, z });
  }

  /** Returns the index of the last sample not after `stamp`; −1 before the oldest, and `count` after the newest. */
  locate(stamp: SplitStamp): number {
    const data = this.data;
    const { coarse, fine } = stamp;
    let low = 0;
    let high = this.count - 1;
    const untilNewest = this.newestStamp.minus(stamp);
    if (untilNewest <= 0) return untilNewest === 0 ? high : this.count;
    const sinceOldest = stamp.minus(this.oldestStamp);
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
    for (let index = 0; index < count && this.parentChanges > 0; index++) {
      this.parentChanges -= this.changeAfter(index);
    }
    this.head = (this.head + count) & this.mask;
    this.count -= count;
    let capacity = this.mask + 1;
    while (capacity > 4 * this.count + 4) capacity >>= 1;
    if (capacity <= this.mask) this.resize(capacity);
    this.stampOf(0, this.oldestStamp);
  }

  /** Forgets all but the `count` oldest samples, of which there must be one at least. */
  keepOldest(count: number): void {
    for (let index = count - 1; index < this.count; index++) this.parentChanges -= this.changeAfter(index);
    this.count = count;
    this.stampOf(count - 1, this.newestStamp);
    this.newest.copy(this.transformOf(count - 1));
  }

  /** Adds a sample so that it gets `index`, which must keep the stamps in order. */
  insert(index: number, stamp: SplitStamp, parent: number, transform: FlatTransform): void {
    if (this.count > this.mask) this.resize(2 * this.count);
    if (index < this.count) this.openGap(index);
    this.count++;
    this.write(index, stamp, parent, transform);
  }

  /** Adds a sample after the newest, and forgets those more than `span.nanoseconds` before it. No parent may change. */
  append(stamp: SplitStamp, parent: number, transform: FlatTransform, span: { readonly nanoseconds: number }): void {
    const { oldestStamp } = this;
    // In a steady stream one sample goes as one comes.
    if (this.count > 1 && stamp.minus(oldestStamp) > span.nanoseconds) {
      this.head = (this.head + 1) & this.mask;
      this.count--;
      this.stampOf(0, oldestStamp);
    }
    if (stamp.minus(oldestStamp) > span.nanoseconds) this.dropOldest(this.countExpiredBy(stamp, span));
    if (this.count > this.mask) this.resize(2 * this.count);
    this.write(this.count++, stamp, parent, transform);
  }

  /** Overwrites the sample at `index`. */
  replace(index: number, stamp: SplitStamp, parent: number, transform: FlatTransform): void {
    this.parentChanges -= this.changeAfter(index - 1) + this.changeAfter(index);
    this.write(index, stamp, parent, transform);
  }

  /**
   * Finds the samples around `stamp`, which is before the newest; returns false if it is before the oldest. A sample
   * holds until the next one if that names another parent.
   */
  aim(stamp: SplitStamp): boolean {
    const { data, oldestStamp, newestStamp, count } = this;
    const sinceOldest = stamp.minus(oldestStamp);
    if (sinceOldest < 0) return false;
    // At a steady rate the index follows from the time, and nothing need be searched.
    let index = Math.min((((count - 1) * sinceOldest) / newestStamp.minus(oldestStamp)) | 0, count - 2);
    for (; ; index = this.locate(stamp)) {
      const a = this.start(index);
      const b = this.start(index + 1);
      const elapsed = stamp.coarse - data[a + COARSE] + (stamp.fine - data[a + FINE]);
      const remaining = data[b + COARSE] - stamp.coarse + (data[b + FINE] - stamp.fine);
      if (elapsed < 0 || remaining <= 0) continue;
      const isHeld = this.parentChanges > 0 && data[a + PARENT] !== data[b + PARENT];
      this.before = a;
      this.after = b;
      this.fraction = isHeld ? 0 : elapsed / (elapsed + remaining);
      return true;
    }
  }

  /** Sets `out` to the edge as it was at the time that `aim` accepted. */
  interpolate(out: FlatTransform): void {
    const { data, fraction: done } = this;
    // The masks are the same hint to V8 as in `start`.
    const a = this.before & 0x3fffffff;
    const b = this.after & 0x3fffffff;
    // Slerp's weights sin(uθ) / sin θ, as sin(uθ) / θ · θ / sin θ: no special case at θ = 0.
    const arcSquared = data[a + ARC_SQUARED];
    const scale = data[a + ARC_SCALE];
    const weightA = done === 0 ? 1 : sineOver(1 - done, arcSquared) * Math.abs(scale);
    const weightB = sineOver(done, arcSquared) * scale;

    out.qx = weightA * data[a + QX] + weightB * data[b + QX];
    out.qy = weightA * data[a + QY] + weightB * data[b + QY];
    out.qz = weightA * data[a + QZ] + weightB * data[b + QZ];
    out.qw = weightA * data[a + QW] + weightB * data[b + QW];
    const x = data[a + X];
    const y = data[a + Y];
    const z = data[a + Z];
    out.x = x + done * (data[b + X] - x);
    out.y = y + done * (data[b + Y] - y);
    out.z = z + done * (data[b + Z] - z);
  }

  /** The last mask changes nothing. It tells V8 that adding an entry's number cannot overflow. */
  private start(index: number): number {
    return Math.imul((this.head + index) & this.mask, SAMPLE_SIZE) & 0x3fffffff;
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
    if (index === 0) this.oldestStamp.copy(stamp);
    else this.link(index - 1, parent, transform, index - 1);
    if (index + 1 < this.count) this.link(index, parent, transform, index + 1);
    else {
      this.newestStamp.copy(stamp);
      this.newest.copy(transform);
    }
  }

  /**
   * Works out what interpolating from the sample at `index` to the next one needs. One of the two is at `otherIndex`,
   * and the other has just been written from `parent` and `transform`.
   */
  private link(index: number, parent: number, { qx, qy, qz, qw }: FlatTransform, otherIndex: number): void {
    const { data } = this;
    const other = this.start(otherIndex);
    if (data[other + PARENT] !== parent) this.parentChanges++;

    // The dot product fixes θ² to an absolute 1e-16, which is all that the weights can tell.
    const dot = qx * data[other + QX] + qy * data[other + QY] + (qz * data[other + QZ] + qw * data[other + QW]);
    const cosine = Math.abs(dot);
    const s = (1 - cosine) * (1 + cosine);
    // θ / sin θ, by the series of the arcsine in s = sin² θ while that is short.
    const scale =
      s < SHORT_ARC / 10
        ? 1 + s * (1 / 6 + s * (3 / 40 + s * (5 / 112 + s * (35 / 1152))))
        : Math.acos(cosine) / Math.sqrt(s);
    const start = this.start(index);
    data[start + ARC_SQUARED] = s * scale * scale;
    data[start + ARC_SCALE] = dot < 0 ? -scale : scale;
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

/** Returns sin(uθ) / θ. */
function sineOver(u: number, arcSquared: number): number {
  if (arcSquared > SHORT_ARC) return Math.sin(u * Math.sqrt(arcSquared)) / Math.sqrt(arcSquared);
  const p = u * u * arcSquared;
  return u * (1 + p * (-1 / 6 + p * (1 / 120 + p * (-1 / 5040 + p * (1 / 362880)))));
}
