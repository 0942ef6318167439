// Works out when each point of a sweep was measured, from the fields that lidar drivers send.
import { InvalidArgumentError, type PointCloud3D, quote } from "@orthoframe/core";
import type { Framed, Open } from "@orthoframe/frames";
import { checkChoice } from "../checks";
import { checkCloud } from "../cloud-output";
import { findRange, type TimeRange } from "./move-points";

const SECONDS_PER_UNIT = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 };
/** No point is further than this many seconds from its sweep's stamp. */
const MAX_OFFSET = 60;
/** A unit is only taken for granted if it puts every point within this many seconds of the stamp. */
const USUAL_OFFSET = 2;
/** Whole nanoseconds that all stay under this many seconds are more likely a coarser unit. */
const LEAST_USUAL_OFFSET = 1e-3;

/** The points of one turn of a lidar, as `decodeMessage` gives them for a PointCloud2 or a LaserScan. */
export interface Sweep<F extends string = Open> {
  /** In nanoseconds. */
  readonly stamp: bigint;
  readonly cloud: Framed<F, PointCloud3D>;
  /** One of these, or of `bigFields`, holds each point's time. */
  readonly fields: ReadonlyMap<string, ArrayLike<number>>;
  readonly bigFields?: ReadonlyMap<string, ArrayLike<bigint>>;
}

/** How to read each point's time. A LaserScan, and clouds from Velodyne, Ouster, Livox and Hesai, need none of these. */
export interface PointTimeOptions {
  /** By default the first there is of `time`, `t`, `offset_time` and `timestamp`. */
  readonly timeField?: string;
  readonly timeUnit?: "s" | "ms" | "us" | "ns";
  /** What the times count from. By default, whichever puts them near the stamp. */
  readonly timeOrigin?: "stamp" | "epoch";
}

/** Point i was measured at `(values[i] − zero) · secondsPerUnit` seconds after the stamp. */
export interface PointTimes extends TimeRange {
  readonly zero: number;
  readonly secondsPerUnit: number;
}

type Unit = keyof typeof SECONDS_PER_UNIT;

/** The readings that drivers are known to use, by the field's name and array. */
const KNOWN = new Map<string, { readonly array: RegExp; readonly units: Unit[]; readonly origin: "stamp" | "epoch" }>([
  ["time", { array: /Float|^Array/, units: ["s"], origin: "stamp" }],
  ["t", { array: /int32/i, units: ["ns"], origin: "stamp" }],
  ["offset_time", { array: /int32/i, units: ["ns"], origin: "stamp" }],
  ["timestamp", { array: /64|^Array/, units: ["s", "ns"], origin: "epoch" }],
]);

/** Returns the nanoseconds that `deskew` needs transforms from and to: those of every point, and the stamp. */
export function sweepInterval(sweep: Sweep, options: PointTimeOptions = {}): { start: bigint; end: bigint } {
  const times = readPointTimes(sweep, options);
  return {
    start: sweep.stamp + BigInt(Math.min(nanosecondsAt(times, times.least), 0)),
    end: sweep.stamp + BigInt(Math.max(nanosecondsAt(times, times.most), 0)),
  };
}

/** Returns the nanoseconds after the stamp that `value` stands for. */
export function nanosecondsAt({ zero, secondsPerUnit }: PointTimes, value: number): number {
  return Math.round((value - zero) * secondsPerUnit * 1e9);
}

/** Throws unless exactly one reading of the time field puts the points near the stamp. */
export function readPointTimes(sweep: Sweep, { timeField, timeUnit, timeOrigin }: PointTimeOptions): PointTimes {
  const { count } = checkCloud(sweep?.cloud).value;
  const { stamp, fields, bigFields } = sweep;
  if (typeof stamp !== "bigint" || typeof fields?.get !== "function") {
    throw new InvalidArgumentError("A sweep needs a bigint stamp and a Map of fields, as decodeMessage gives them.");
  }
  if (timeUnit !== undefined) checkChoice(timeUnit, "timeUnit", Object.keys(SECONDS_PER_UNIT));
  if (timeOrigin !== undefined) checkChoice(timeOrigin, "timeOrigin", ["stamp", "epoch"]);
  if (count === 0) return { values: [], zero: 0, secondsPerUnit: 1, least: 0, most: 0, kernel: null };

  const name = timeField ?? [...KNOWN.keys()].find((key) => fields.has(key) || bigFields?.has(key)) ?? "time";
  const column = fields.get(name) ?? bigFields?.get(name);
  if (column?.length !== count) {
    const names = [...fields.keys(), ...(bigFields?.keys() ?? [])].map(quote).join(", ") || "none";
    throw new InvalidArgumentError(
      `The cloud has no field ${quote(name)} with one time for each point. Name one with timeField; it has ${names}.`,
    );
  }
  const values = fields.get(name) ?? Float64Array.from(column as ArrayLike<bigint>, Number);
  const range = findRange(values, sweep.cloud.value);
  const { least, most } = range;
  // Zero is zero in any unit. Simulators send such clouds.
  if (least === 0 && most === 0) return { ...range, zero: 0, secondsPerUnit: 1 };

  const known = KNOWN.get(name);
  const isKnown = timeUnit === undefined && known?.array.test(column.constructor.name);
  const units = timeUnit === undefined ? (isKnown ? known?.units : []) : [timeUnit];
  const origins = timeOrigin === undefined ? (isKnown ? [known?.origin] : ["stamp", "epoch"]) : [timeOrigin];
  const readings = (units ?? []).flatMap((unit) =>
    origins.flatMap((origin) => {
      const secondsPerUnit = SECONDS_PER_UNIT[unit];
      const zero = origin === "stamp" ? 0 : Number(stamp) / Math.round(secondsPerUnit * 1e9);
      const reach = Math.max(Math.abs(least - zero), Math.abs(most - zero)) * secondsPerUnit;
      const isTooShort = isKnown && unit === "ns" && origin === "stamp" && reach < LEAST_USUAL_OFFSET;
      const fits = reach <= (isKnown ? USUAL_OFFSET : MAX_OFFSET) && !isTooShort;
      return fits ? [{ ...range, zero, secondsPerUnit, origin }] : [];
    }),
  );
  if (readings.length === 1) return readings[0];
  // Early in a simulation both origins fit, and at time 0 they agree.
  const usual = readings.find(({ origin }) => origin === known?.origin || stamp === 0n);
  if (usual !== undefined && timeUnit !== undefined) return usual;
  const found = `The field ${quote(name)} runs from ${least} to ${most}, and the stamp is ${stamp} ns.`;
  throw new InvalidArgumentError(
    timeUnit === undefined
      ? `${found} Its unit is unclear. Give timeUnit: "s", "ms", "us" or "ns".`
      : readings.length === 0
        ? `${found} In ${timeUnit}, that is not within ${MAX_OFFSET} s of the stamp. Check timeUnit and timeOrigin.`
        : `${found} What it counts from is unclear. Give timeOrigin: "stamp" or "epoch".`,
  );
}
