import { quote } from "@orthoframe/core";
import { checkLength, fail } from "../limits";
import type { Budget } from "./budget";
import { asFloat, asInt, asText, isTrue, itemsOf } from "./convert";
import { repr, str } from "./format";
import { call, define } from "./functions";
import { mathNames } from "./math";
import { pairsOf } from "./methods";
import { absolute, parseInteger, parseReal, scaledToInteger, toInteger } from "./numbers";
import { compare, operate } from "./operators";
import { Dict, Namespace, numberOf, sequenceOf, Tuple, typeName, type Value } from "./values";

const WITHOUT_PREFIX = "list dict map len str float int min max round sorted range".split(" ");

/** Returns the names that xacro gives every expression, but for its own. What Python yields lazily is a list here. */
export function builtinNames(budget: Budget): Map<string, Value> {
  const python = new Map(Object.entries(pythonNames(budget)));
  const math = mathNames(budget);
  return new Map([
    ...math,
    ...[...python].filter(([name]) => WITHOUT_PREFIX.includes(name)),
    ["math", new Namespace((name) => math.get(name))],
    ["python", new Namespace((name) => python.get(name))],
  ]);
}

function pythonNames(budget: Budget): Record<string, Value> {
  const map = async (callee: Value, rows: Value[][]): Promise<Value[]> => {
    const results: Value[] = [];
    for (const row of rows) results.push(callee === null ? row[0] : await call(budget, callee, row));
    return results;
  };
  const sorted = async (list: Value, key: Value, direction: number): Promise<Value[]> => {
    const items = itemsOf(list);
    const keys = budget.inspect(await map(key, zip([items])));
    const order = [...items.keys()].sort((i, j) => direction * compare(budget.inspect(keys[i]), keys[j]));
    return order.map((i) => items[i]);
  };
  const extreme = (direction: number): Value =>
    define("*values key? default?", async (values, key = null, fallback) => {
      const [first, second] = values as Value[];
      const [best = fallback] = await sorted(second === undefined ? (first ?? null) : values, key, direction);
      return best === undefined ? fail("There are no values to choose among.") : best;
    });
  const set = define("iterable?", (list = []) => {
    const pairs = itemsOf(list).map((item) => [item, null] as const);
    return new Dict(pairs, "set");
  });
  const names: Record<string, Value> = {
    True: true,
    False: false,
    NoneType: define("", () => null),
    bool: define("x?", (x = false) => isTrue(x)),
    int: define("x? base?", (x = 0n, base) => {
      if (base !== undefined) return parseInBase(asText(x), Number(asInt(base)));
      return typeof x === "string" ? (parseInteger(x) ?? notA("an int", x)) : toInteger(numberOf(x) ?? asFloat(x));
    }),
    float: define("x?", (x = 0) => (typeof x === "string" ? (parseReal(x) ?? notA("a float", x)) : asFloat(x))),
    str: define("object?", (value = "") => str(value)),
    list: define("iterable?", (list = []) => itemsOf(list)),
    tuple: define("iterable?", (list = []) => new Tuple(itemsOf(list))),
    dict: (args, keywords) => new Dict(pairsOf(args, keywords)),
    set,
    frozenset: set,
    type: define("object", (value) => names[typeName(value)] ?? null),
    isinstance: define("object types", (value, types) =>
      (sequenceOf(types) ?? [types]).some(
        (type) => type === names[typeName(value)] || (type === names.int && typeof value === "boolean"),
      ),
    ),
    repr: define("object", repr),
    ord: define("character", (text) =>
      itemsOf(text).length === 1 ? BigInt(asText(text).codePointAt(0) as number) : notA("one character", str(text)),
    ),
    len: define("object", (list) => BigInt(itemsOf(list).length)),
    abs: define("x", (x) => (typeof numberOf(x) === "bigint" ? absolute(asInt(x)) : Math.abs(asFloat(x)))),
    round: define("number ndigits?", (number, digits = null) => round(numberOf(number) ?? asFloat(number), digits)),
    divmod: define("a b", (a, b) => new Tuple([operate(budget, "//", a, b), operate(budget, "%", a, b)])),
    sum: define("iterable start?", (list, start = 0n) =>
      itemsOf(list).reduce((a, b) => operate(budget, "+", a, b), start),
    ),
    all: define("iterable", (list) => itemsOf(list).every(isTrue)),
    any: define("iterable", (list) => itemsOf(list).some(isTrue)),
    min: extreme(1),
    max: extreme(-1),
    sorted: define("iterable key? reverse?", (list, key = null, reverse = false) =>
      sorted(list, key, isTrue(reverse) ? -1 : 1),
    ),
    reversed: define("sequence", (list) => itemsOf(list).reverse()),
    range: define("start stop? step?", (a, b, step = 1n) =>
      b === undefined ? range(0n, asInt(a), 1n) : range(asInt(a), asInt(b), asInt(step)),
    ),
    enumerate: define("iterable start?", (list, start = 0n) =>
      itemsOf(list).map((item, i) => new Tuple([small(asInt(start)) + BigInt(i), item])),
    ),
    zip: define("*iterables", (lists) => zip(lists).map((row) => new Tuple(row))),
    map: define("function *iterables", (callee, lists) => map(callee, zip(lists))),
    filter: define("function iterable", async (callee, list) => {
      const verdicts = await map(callee, zip([list]));
      return itemsOf(list).filter((_, i) => isTrue(verdicts[i]));
    }),
  };
  return names;
}

function zip(lists: Value): Value[][] {
  const columns = itemsOf(lists).map(itemsOf);
  const length = columns.reduce((least, column) => Math.min(least, column.length), columns[0]?.length ?? 0);
  return Array.from({ length }, (_, row) => columns.map((column) => column[row]));
}

function range(start: bigint, stop: bigint, step: bigint): Value[] {
  if (step === 0n) fail("The step of a range cannot be zero.");
  const length = Math.max(Number((stop - start + step - (step > 0n ? 1n : -1n)) / step), 0);
  checkLength(length);
  return Array.from({ length }, (_, i) => small(start + BigInt(i) * step));
}

/** Keeps long lists from being filled with long integers. */
function small(integer: bigint): bigint {
  return BigInt.asIntN(64, integer) === integer ? integer : fail("A count is past the limit of 64 bits.");
}

function round(number: number | bigint, digits: Value): Value {
  if (digits === null) return toInteger(number, (float) => Number(scaledToInteger(float, 0)));
  const places = Number(asInt(digits));
  if (typeof number === "bigint")
    return places >= 0 ? number : scaledToInteger(number, places) * 10n ** BigInt(-places);
  return Number.isFinite(number) ? Number(`${scaledToInteger(number, places)}e${-places}`) || 0 * number : number;
}

function parseInBase(text: string, base: number): bigint {
  const prefix = { 2: "0b", 8: "0o", 16: "0x" }[base] ?? "";
  const [, sign, digits = "?"] = new RegExp(`^([+-]?)(?:${prefix})?([a-z\\d]{1,800})$`, "i").exec(text.trim()) ?? [];
  const values = Array.from(digits, (digit) => Number.parseInt(digit, base));
  if (values.some(Number.isNaN)) notA(`an int in base ${base}`, text);
  return values.reduce((sum, digit) => sum * BigInt(base) + BigInt(digit), 0n) * (sign === "-" ? -1n : 1n);
}

function notA(kind: string, text: string): never {
  return fail(`The text ${quote(text)} is not ${kind}.`);
}
