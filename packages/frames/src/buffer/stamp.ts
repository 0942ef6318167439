import { InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";

const WORD = 0x1_0000_0000;

/** Stamps fit 64 bits: from about 1678 to 2262. */
const GREATEST_STAMP = 0x7fff_ffff_ffff_ffffn;
const LEAST_STAMP = -0x8000_0000_0000_0000n;

/**
 * A time in nanoseconds as the exact sum of two doubles, since arithmetic on a bigint allocates. `coarse` is a multiple
 * of 512 and `fine` is below 2³². Subtracting part from part is exact up to 104 days, and always has the right sign.
 */
export class SplitStamp {
  coarse = 0;
  fine = 0;

  /** Throws unless `time` is a bigint that fits 64 bits. */
  setNanoseconds(time: bigint): this {
    if (typeof time !== "bigint" || time > GREATEST_STAMP || time < LEAST_STAMP) refuseTime(time);
    wide[0] = time;
    this.coarse = words[1] * WORD;
    this.fine = words[0] >>> 0;
    return this;
  }

  copy(other: SplitStamp): this {
    this.coarse = other.coarse;
    this.fine = other.fine;
    return this;
  }

  /** Returns the nanoseconds from `other` to this. */
  minus(other: SplitStamp): number {
    return this.coarse - other.coarse + (this.fine - other.fine);
  }

  toNanoseconds(): bigint {
    const high = Math.floor(this.coarse / WORD);
    const low = this.coarse - high * WORD + this.fine;
    words[0] = low;
    words[1] = low < WORD ? high : high + 1;
    return wide[0];
  }
}

/** Writes nanoseconds as seconds with every digit, such as "1.25 s". */
export function formatStamp(nanoseconds: bigint): string {
  const digits = String(nanoseconds < 0n ? -nanoseconds : nanoseconds).padStart(10, "0");
  const seconds = `${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0*$/, "");
  return `${nanoseconds < 0n ? "-" : ""}${seconds} s`;
}

function refuseTime(time: unknown): never {
  if (typeof time === "bigint") {
    throw new OutOfRangeError(`A time must fit 64 bits, but is ${time}. Check that it is in nanoseconds.`);
  }
  throw new InvalidArgumentError(
    `A time must be a bigint of nanoseconds, such as 1_500_000_000n for 1.5 s, but is ${quote(time)}.`,
  );
}

const wide = /* @__PURE__ */ new BigInt64Array(1);
/** The halves of `wide`, low first: only little-endian platforms are supported. */
const words = /* @__PURE__ */ (() => new Int32Array(wide.buffer))();
