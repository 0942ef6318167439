import { nearestName, quote } from "@orthoframe/core";
import { checkLength, checkLimit, fail } from "../limits";
import type { Budget } from "./budget";
import { asFloat, asInt, asText, itemsOf } from "./convert";
import { formatPercent, repr, str } from "./format";
import { absolute, bitsOf, fractionOf, isNegative, nearestFloat } from "./numbers";
import { Dict, numberOf, sequenceOf, Tuple, typeName, type Value, wrongType } from "./values";

const ON_INTS: Readonly<Record<string, (a: bigint, b: bigint) => Value>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": nearestFloat,
  "//": (a, b) => (a - (((a % b) + b) % b)) / b,
  "%": (a, b) => ((a % b) + b) % b,
  "**": (a, b) => {
    if (b < 0n) return power(asFloat(a), asFloat(b));
    if (absolute(a) <= 1n) return a ** (b === 0n ? 0n : 2n + (b % 2n));
    checkLimit("bits in one integer", (bitsOf(a) - 3) * Number(b));
    return a ** b;
  },
  "<<": (a, b) => a * (ON_INTS["**"](2n, shiftCount(b)) as bigint),
  ">>": (a, b) => a >> shiftCount(b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const ON_FLOATS: Readonly<Record<string, (a: number, b: number) => Value>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "//": (a, b) => -Math.round(Number(a % b !== 0 && a < 0 !== b < 0) - (a - (a % b)) / b) || 0 * (a / b),
  "%": (a, b) => (a % b === 0 ? (isNegative(b) ? -0 : 0) : (a % b) + (a < 0 === b < 0 ? 0 : b)),
  "**": power,
};

const COMPARISONS: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  "==": areEqual,
  "!=": (a, b) => !areEqual(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  in: contains,
  "not in": (a, b) => !contains(a, b),
};

/** Applies an arithmetic or a bitwise operator. */
export function operate(budget: Budget, operator: string, a: Value, b: Value): Value {
  const [x, y] = [numberOf(budget.inspect(a)), numberOf(budget.inspect(b))];
  let result: Value | undefined;
  if (x === null || y === null) result = operateOnCollections(operator, a, b);
  else if (Number(y) === 0 && ["/", "//", "%"].includes(operator)) fail("This is a division by zero.");
  else if (typeof x === "bigint" && typeof y === "bigint") result = ON_INTS[operator](x, y);
  else result = ON_FLOATS[operator]?.(asFloat(x), asFloat(y));
  if (result === undefined) fail(`${operator} does not work on values of type ${typeName(a)} and ${typeName(b)}.`);
  const isLogic = typeof a === "boolean" && typeof b === "boolean" && "&|^".includes(operator);
  return budget.keep(isLogic ? Boolean(result) : result);
}

function operateOnCollections(operator: string, a: Value, b: Value): Value | undefined {
  if (operator === "%" && typeof a === "string") return formatPercent(a, b);
  if (operator === "*" && numberOf(a) !== null && numberOf(b) === null) return operateOnCollections("*", b, a);
  const items = typeof a === "string" ? a : sequenceOf(a);
  if (items === null) return undefined;
  if (operator === "+" && typeName(a) === typeName(b)) {
    return typeof a === "string" ? a + b : likeIn(a, [...items, ...itemsOf(b)]);
  }
  if (operator !== "*" || typeof numberOf(b) !== "bigint") return undefined;
  const length = items.length === 0 ? 0 : items.length * Math.max(Number(b), 0);
  checkLength(length);
  if (typeof a === "string") return "".padEnd(length, a);
  const repeated = Array.from({ length }, (_, i) => items[i % items.length]);
  return likeIn(a, repeated);
}

/** Applies a comparison, `in` or `is`. */
export function holds(budget: Budget, operator: string, a: Value, b: Value): boolean {
  if (operator.startsWith("is")) return Object.is(a, b) === (operator === "is");
  return COMPARISONS[operator](budget.inspect(a), b instanceof Dict && operator.endsWith("in") ? b : budget.inspect(b));
}

export function areEqual(a: Value, b: Value): boolean {
  if (numberOf(a) !== null && numberOf(b) !== null) return compare(a, b) === 0;
  if (typeName(a) !== typeName(b)) return false;
  if (a instanceof Dict && b instanceof Dict) {
    const shared = a.pairs().filter(([key, value]) => b.has(key) && areEqual(value, b.get(key) as Value));
    return shared.length === a.entries.size && shared.length === b.entries.size;
  }
  const [left, right] = [sequenceOf(a), sequenceOf(b)];
  if (left === null || right === null) return a === b;
  return left.length === right.length && left.every((item, i) => areEqual(item, right[i]));
}

/** Returns a number below, at or above zero, or NaN if one is NaN. Throws for values that have no order. */
export function compare(a: Value, b: Value): number {
  const [x, y] = typeof a === "string" && typeof b === "string" ? [a, b] : [numberOf(a), numberOf(b)];
  if (x !== null && y !== null) return x <= y ? -Number(x < y) : x > y ? 1 : NaN;
  const [left, right] = [sequenceOf(a), sequenceOf(b)];
  if (left === null || right === null || typeName(a) !== typeName(b)) {
    fail(`Values of type ${typeName(a)} and ${typeName(b)} cannot be ordered.`);
  }
  const first = left.findIndex((item, i) => i < right.length && !areEqual(item, right[i]));
  return first < 0 ? left.length - right.length : compare(left[first], right[first]);
}

function contains(item: Value, whole: Value): boolean {
  if (whole instanceof Dict) return whole.has(item);
  if (typeof whole === "string") return whole.includes(asText(item));
  return itemsOf(whole).some((candidate) => areEqual(candidate, item));
}

/** Python's `**` for floats. Small whole powers are rounded once, as the C library that Python calls rounds them. */
export function power(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) fail("This is a division by zero.");
  if (Number.isInteger(exponent) && Math.abs(exponent) <= 32 && Math.abs(Math.log10(Math.abs(base))) < 20) {
    const [top, bottom] = fractionOf(base).map((part) => part ** BigInt(Math.abs(exponent)));
    return exponent < 0 ? nearestFloat(bottom, top) : nearestFloat(top, bottom);
  }
  return checked(exponent === 0.5 ? Math.sqrt(base) : base ** exponent, [base, exponent]);
}

/** Throws where Python does: for a result that is not finite, of operands that are. */
export function checked(result: number, operands: readonly number[]): number {
  const isFault = Number.isNaN(result) ? !operands.some(Number.isNaN) : operands.every(Number.isFinite);
  if (Number.isFinite(result) || !isFault) return result;
  return fail(`There is no finite real result for ${operands.map(repr).join(" and ")}.`);
}

function shiftCount(count: bigint): bigint {
  return count < 0n ? fail("A shift cannot be negative.") : count;
}

/** Python's `whole[key]`. */
export function itemAt(budget: Budget, whole: Value, key: Value): Value {
  if (!(whole instanceof Dict)) {
    const items = indexable(budget, whole);
    return items[placeIn(items, key)];
  }
  const item = whole.get(budget.inspect(key));
  if (item === undefined) {
    const nearest = nearestName(str(key), itemsOf(whole).slice(0, 1000).map(str));
    fail(`There is no key ${quote(str(key))}.${nearest === null ? "" : ` The nearest is ${quote(nearest)}.`}`);
  }
  // xacro hands out copies of the parts of a YAML file, so `pop` on one leaves the file's value whole.
  if (whole.kind !== "yaml") return item;
  if (!Array.isArray(item)) return item instanceof Dict ? item.copy("yaml") : item;
  budget.spend(item.length / 8);
  return [...item];
}

/** Returns where an index, which may count from the end, points; throws if that is outside. */
export function placeIn(items: readonly Value[], index: Value): number {
  const place = Number(asInt(index)) + (asInt(index) < 0n ? items.length : 0);
  return place >= 0 && place < items.length ? place : fail(`The index ${index} is outside ${items.length} items.`);
}

/** Python's `whole[start:stop:step]`. */
export function slice(budget: Budget, whole: Value, [start, stop, step = null]: Value[]): Value {
  const items = indexable(budget, whole);
  const stride = Number(asInt(step ?? 1n)) || fail("The step of a slice cannot be zero.");
  const [low, high] = stride > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (end: Value, fallback: number): number =>
    end === null ? fallback : Math.min(Math.max(Number(asInt(end)) + (asInt(end) < 0n ? items.length : 0), low), high);
  const [first, last] = stride > 0 ? [clamp(start, low), clamp(stop, high)] : [clamp(start, high), clamp(stop, low)];
  const part: Value[] = [];
  for (let i = first; stride > 0 ? i < last : i > last; i += stride) part.push(items[i]);
  budget.spend(part.length / 8);
  return likeIn(whole, part);
}

function indexable(budget: Budget, whole: Value): Value[] {
  if (typeof whole === "string") return [...budget.inspect(whole)];
  return sequenceOf(whole) ?? wrongType("a list, a tuple, a dict or text before [", whole);
}

/** Returns `items` as the kind of sequence that `model` is. */
function likeIn(model: Value, items: Value[]): Value {
  if (typeof model === "string") return items.join("");
  return model instanceof Tuple ? new Tuple(items) : items;
}
