import { GeometryError } from "@orthoframe/core";
import { checkLimit } from "../limits";

/** A Python value. An int is a `bigint`, a float a `number`, `None` is `null`, and a list is an array. */
export type Value = null | boolean | bigint | number | string | Value[] | Tuple | Dict | Callable | Namespace;

export type Callable = (args: Value[], keywords: ReadonlyMap<string, Value>) => Value | Promise<Value>;

/** Gives the value of a name, or `undefined` if it has none. */
export type Lookup = (name: string) => Value | undefined | Promise<Value | undefined>;

export class Tuple {
  constructor(readonly items: Value[]) {}
}

/** What stands before the dot of `math.pi`. */
export class Namespace {
  constructor(readonly lookup: Lookup) {}
}

/** A dict, a dict from YAML, whose keys may also follow a dot, or a set, whose values are all `None`. */
export class Dict {
  /** Never changed once made, so that copies can share it. */
  entries: ReadonlyMap<string, readonly [key: Value, value: Value]>;

  constructor(
    pairs: Iterable<readonly [Value, Value]> = [],
    readonly kind: "dict" | "yaml" | "set" = "dict",
  ) {
    this.entries = new Map(Array.from(pairs, (pair) => [hash(pair[0]), pair]));
  }

  get(key: Value): Value | undefined {
    return this.entries.get(hash(key))?.[1];
  }

  pairs(): (readonly [Value, Value])[] {
    return [...this.entries.values()];
  }

  copy(kind = this.kind): Dict {
    return Object.assign(new Dict([], kind), { entries: this.entries });
  }
}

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

export function checkLength(length: number): void {
  checkLimit("items or characters in one value", length);
}

/** Throws what Python would raise. The expansion adds the place. */
export function fail(problem: string): never {
  throw new GeometryError("xacro", problem);
}

export function typeName(value: Value): string {
  if (value === null) return "NoneType";
  if (Array.isArray(value)) return "list";
  if (value instanceof Tuple) return "tuple";
  if (value instanceof Dict) return value.kind === "set" ? "set" : "dict";
  if (value instanceof Namespace) return "namespace";
  return { boolean: "bool", bigint: "int", number: "float", string: "str" }[typeof value as string] ?? "function";
}

export function wrongType(wanted: string, value: Value): never {
  return fail(`Expected ${wanted}, but got a value of type ${typeName(value)}.`);
}

/** Returns an int or a float as it is, a bool as an int, and `null` for the rest. */
export function numberOf(value: Value): bigint | number | null {
  if (typeof value === "boolean") return BigInt(value);
  return typeof value === "bigint" || typeof value === "number" ? value : null;
}

/** Returns the items of a list or a tuple themselves, and `null` for the rest. */
export function sequenceOf(value: Value): Value[] | null {
  if (Array.isArray(value)) return value;
  return value instanceof Tuple ? value.items : null;
}

export function asFloat(value: Value): number {
  const float = Number(numberOf(value) ?? wrongType("a number", value));
  return typeof value === "bigint" && !Number.isFinite(float) ? fail("An int is too large for a float.") : float;
}

export function asInt(value: Value): bigint {
  const number = numberOf(value);
  return typeof number === "bigint" ? number : wrongType("an int", value);
}

export function asText(value: Value): string {
  return typeof value === "string" ? value : wrongType("text", value);
}

/** Returns, in a new array, what a `for` over the value gives. */
export function itemsOf(value: Value): Value[] {
  if (value instanceof Dict) return value.pairs().map(([key]) => key);
  return [...(typeof value === "string" ? value : (sequenceOf(value) ?? wrongType("a list or the like", value)))];
}

export function isTrue(value: Value): boolean {
  if (value instanceof Dict) return value.entries.size > 0;
  return Number.isNaN(value) || Boolean(sequenceOf(value)?.length ?? value);
}

export function areEqual(a: Value, b: Value): boolean {
  if (numberOf(a) !== null && numberOf(b) !== null) return compare(a, b) === 0;
  if (typeName(a) !== typeName(b)) return false;
  if (a instanceof Dict && b instanceof Dict) {
    const isInB = ([key, value]: readonly [Value, Value]): boolean =>
      b.get(key) !== undefined && areEqual(value, b.get(key) as Value);
    return a.entries.size === b.entries.size && a.pairs().every(isInB);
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

/** Equal values have equal hashes, and others do not. */
function hash(key: Value): string {
  if (typeof key === "string") return `${key.length}:${key}`;
  if (key instanceof Tuple) return `(${key.items.map(hash)})`;
  if (key === null) return "None";
  const number = numberOf(key) ?? wrongType("text, a number or a tuple as a key", key);
  return String(Number.isInteger(number) ? BigInt(number) : number);
}

/**
 * Makes a function that Python can call. `signature` names its parameters: one that ends in "?" may be left out, and
 * one that starts with "*" takes a list of the arguments that remain.
 */
export function define(signature: string, body: (...args: Value[]) => Value | Promise<Value>): Callable {
  return (args, keywords) => {
    const parameters = signature.match(/\S+/g) ?? [];
    const names = parameters.map((parameter) => parameter.replace("?", ""));
    const bound: Value[] = [...args];
    const rest = names.findIndex((name) => name.startsWith("*"));
    if (rest >= 0 && rest <= bound.length) bound.push(bound.splice(rest));
    for (const [name, value] of keywords) {
      const place = names.indexOf(name);
      if (place < 0 || bound[place] !== undefined) fail(`The function does not expect the keyword "${name}".`);
      bound[place] = value;
    }
    if (bound.length > names.length || parameters.some((name, i) => bound[i] === undefined && !name.endsWith("?"))) {
      fail(`The function takes the arguments (${names.join(", ")}), but got ${args.length + keywords.size}.`);
    }
    return body(...bound);
  };
}

export async function call(budget: Budget, callee: Value, args: Value[], keywords = NO_KEYWORDS): Promise<Value> {
  if (typeof callee !== "function") return wrongType("a function", callee);
  budget.spend(1);
  budget.inspect([...args, ...keywords.values()]);
  return budget.keep(await callee(args, keywords));
}

const NO_KEYWORDS: ReadonlyMap<string, Value> = /* @__PURE__ */ new Map();
