import { fail } from "../limits";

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

  has(key: Value): boolean {
    return this.entries.has(hash(key));
  }

  pairs(): (readonly [Value, Value])[] {
    return [...this.entries.values()];
  }

  copy(kind = this.kind): Dict {
    return Object.assign(new Dict([], kind), { entries: this.entries });
  }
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

/** Equal values have equal hashes, and others do not. */
function hash(key: Value): string {
  if (typeof key === "string") return `${key.length}:${key}`;
  if (key instanceof Tuple) return `(${key.items.map(hash)})`;
  if (key === null) return "None";
  const number = numberOf(key) ?? wrongType("text, a number or a tuple as a key", key);
  return String(Number.isInteger(number) ? BigInt(number) : number);
}
