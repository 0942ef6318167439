import { checkLength, checkLimit } from "../limits";
import { Dict, sequenceOf, type Value } from "./values";

/** Counts the work and the memory of one expansion. A step is about one operation, or 64 bytes. */
export class Budget {
  private steps = 0;

  spend(steps: number): void {
    this.steps += steps;
    checkLimit("steps of work", this.steps);
  }

  /** Pays for a walk through all of a value. One that passes is safe to print, compare and hash. */
  inspect<Kind extends Value>(value: Kind): Kind {
    this.spend(weigh(value, 0, 0) / 8);
    return value;
  }

  /** Pays for the memory of a new value. */
  keep<Kind extends Value>(value: Kind): Kind {
    const count = value instanceof Dict ? 2 * value.entries.size : (sequenceOf(value)?.length ?? 0);
    if (count === 0) return this.inspect(value);
    checkLength(count);
    this.spend(2 * count);
    return value;
  }
}

function weigh(value: Value, depth: number, before: number): number {
  checkLimit("levels in one expression or value", depth);
  let size = before + (typeof value === "string" ? Math.max(value.length, 1) : 1);
  if (typeof value === "bigint" && BigInt.asIntN(64, value) !== value) {
    const bits = 4 * value.toString(16).length;
    checkLimit("bits in one integer", bits);
    size += bits;
  }
  checkLength(size);
  const parts = value instanceof Dict ? value.pairs().flat() : sequenceOf(value);
  for (const part of parts ?? []) size = weigh(part, depth + 1, size);
  return size;
}
