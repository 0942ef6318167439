import { InvalidArgumentError } from "commander";

/** A time in nanoseconds, either on the recording's clock or from its start. */
export interface TimeArgument {
  readonly nanoseconds: bigint;
  readonly isFromStart: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const SECONDS = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d{0,9})0*)?$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

/** Reads seconds, `+SECONDS` or an ISO date, each exact to the nanosecond. */
export function parseTime(text: string): TimeArgument {
  const seconds = SECONDS.exec(text);
  if (seconds) {
    const [, sign, whole, fraction = ""] = seconds;
    const size = BigInt(whole + fraction.padEnd(9, "0"));
    if (size >= 2n ** 63n) throw new InvalidArgumentError("It is too large. Give seconds, not nanoseconds.");
    return { nanoseconds: sign === "-" ? -size : size, isFromStart: sign === "+" };
  }
  const date = ISO_DATE.exec(text);
  if (!date) {
    throw new InvalidArgumentError(
      "Give seconds with at most nine decimals (12.5), +SECONDS from the start, or a date (2024-05-01T12:00:00.5Z).",
    );
  }
  const [, day, minute, second = ":00", fraction = "", zone] = date;
  if (!zone) throw new InvalidArgumentError("A date needs its time zone: add Z for UTC, or an offset such as +02:00.");
  const offset = zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
  const milliseconds = Date.parse(`${day}T${minute}${second}${offset}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(milliseconds) || !new Date(day).toISOString().startsWith(day)) {
    throw new InvalidArgumentError("There is no such date.");
  }
  return { nanoseconds: BigInt(milliseconds) * 1_000_000n + BigInt(fraction.padEnd(9, "0")), isFromStart: false };
}

function parseNumber(text: string): number {
  if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a number with a decimal point and no unit, such as 1.5.");
}

/** Returns a parser of numbers from `least` to `most`. */
export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
  };
}

/** Adds a `NAME=VALUE` to those before it. The name may itself hold an equals sign. */
export function collectJoint(text: string, earlier: readonly [string, number][] = []): [string, number][] {
  const split = text.lastIndexOf("=");
  if (split < 1) throw new InvalidArgumentError("Expected NAME=VALUE, such as elbow=0.5.");
  const name = text.slice(0, split);
  if (earlier.some(([other]) => other === name)) throw new InvalidArgumentError("That joint is given twice.");
  return [...earlier, [name, parseNumber(text.slice(split + 1))]];
}
