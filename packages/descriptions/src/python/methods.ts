import { quote } from "@orthoframe/core";
import { checkLength, fail } from "../limits";
import type { Budget } from "./budget";
import { asInt, asText, itemsOf } from "./convert";
import { repr } from "./format";
import { define } from "./functions";
import { areEqual, itemAt, placeIn } from "./operators";
import { type Callable, Dict, Namespace, sequenceOf, Tuple, typeName, type Value } from "./values";

/** Makes a method of `self`. */
type Methods<Self> = Readonly<Record<string, (self: Self, budget: Budget) => Callable>>;

const TEXT: Methods<string> = {
  lower: (text) => define("", () => text.toLowerCase()),
  upper: (text) => define("", () => text.toUpperCase()),
  capitalize: (text) => define("", () => capitalized(text)),
  title: (text) => define("", () => text.replace(/\p{L}+/gu, capitalized)),
  isdigit: (text) => define("", () => /^\p{Nd}+$/u.test(text)),
  isnumeric: (text) => define("", () => /^\p{N}+$/u.test(text)),
  isalpha: (text) => define("", () => /^\p{L}+$/u.test(text)),
  strip: (text) => define("chars?", (chars = null) => strip(text, chars, true, true)),
  lstrip: (text) => define("chars?", (chars = null) => strip(text, chars, true, false)),
  rstrip: (text) => define("chars?", (chars = null) => strip(text, chars, false, true)),
  startswith: (text) => define("prefix", (prefix) => choices(prefix).some((start) => text.startsWith(start))),
  endswith: (text) => define("suffix", (suffix) => choices(suffix).some((end) => text.endsWith(end))),
  removeprefix: (text) =>
    define("prefix", (start) => text.slice(text.startsWith(asText(start)) ? asText(start).length : 0)),
  removesuffix: (text) =>
    define("suffix", (end) => text.slice(0, text.length - (text.endsWith(asText(end)) ? asText(end).length : 0))),
  find: (text) => define("sub start?", (sub, start = 0n) => find(text, sub, start)),
  rfind: (text) => define("sub", (sub) => BigInt(text.lastIndexOf(asText(sub)))),
  index: (text) => define("sub start?", (sub, start = 0n) => found(find(text, sub, start), sub)),
  count: (text) => define("sub", (sub) => BigInt(piecesOf(text, asText(sub)).length - 1)),
  split: (text) => define("sep? maxsplit?", (sep = null, most = -1n) => split(text, sep, most)),
  rsplit: (text) =>
    define("sep? maxsplit?", (sep = null, most = -1n) =>
      split(backwards(text), sep === null ? null : backwards(asText(sep)), most)
        .map(backwards)
        .reverse(),
    ),
  partition: (text) =>
    define("sep", (sep) => {
      const [before, after] = split(text, asText(sep), 1n);
      return new Tuple(after === undefined ? [before, "", ""] : [before, sep, after]);
    }),
  join: (text) => define("iterable", (parts) => join(itemsOf(parts).map(asText), text)),
  replace: (text) =>
    define("old new count?", (old, fresh, count = -1n) =>
      join(atMost(piecesOf(text, asText(old)), asText(old), count), asText(fresh)),
    ),
  zfill: (text) =>
    define("width", (width) => {
      checkLength(Number(asInt(width)));
      return text.replace(/^[+-]?/, (sign) => sign + "0".repeat(Math.max(Number(width) - text.length, 0)));
    }),
};

const SEQUENCE: Methods<Value[]> = {
  index: (items) => define("value", (value) => indexIn(items, value)),
  count: (items) => define("value", (value) => BigInt(items.filter((item) => areEqual(item, value)).length)),
};

const LIST: Methods<Value[]> = {
  ...SEQUENCE,
  copy: (items) => define("", () => [...items]),
  pop: (items) => define("index?", (index = -1n) => items.splice(placeIn(items, index), 1)[0]),
  append: (items) => change("value", (value) => items.push(value)),
  extend: (items, budget) => change("iterable", (more) => budget.keep(itemsOf(more)).map((item) => items.push(item))),
  insert: (items) => change("index value", (index, value) => items.splice(Number(asInt(index)), 0, value)),
  remove: (items) => change("value", (value) => items.splice(Number(indexIn(items, value)), 1)),
  reverse: (items) => change("", () => items.reverse()),
};

const DICT: Methods<Dict> = {
  keys: (dict) => define("", () => itemsOf(dict)),
  values: (dict) => define("", () => dict.pairs().map(([, value]) => value)),
  items: (dict) => define("", () => dict.pairs().map((pair) => new Tuple([...pair]))),
  copy: (dict) => define("", () => dict.copy()),
  get: (dict) =>
    define("key default?", (key, fallback = null) => (dict.has(key) ? (dict.get(key) as Value) : fallback)),
  pop: (dict, budget) =>
    define("key default?", (key, fallback) => {
      const value = !dict.has(key) && fallback !== undefined ? fallback : itemAt(budget, dict, key);
      dict.entries = budget.keep(new Dict(dict.pairs().filter(([other]) => !areEqual(other, key)))).entries;
      return value;
    }),
  update: (dict, budget) => (args, keywords) => {
    dict.entries = budget.keep(new Dict([...dict.pairs(), ...pairsOf(args, keywords)])).entries;
    return null;
  },
};

/** Python's `owner.name`. Only the tables above are consulted, so nothing of JavaScript's own can be reached. */
export async function attributeOf(budget: Budget, owner: Value, name: string): Promise<Value> {
  const bind = <Self extends Value>(methods: Methods<Self>, self: Self): Callable | undefined => {
    if (!Object.hasOwn(methods, name)) return undefined;
    return (args, keywords) =>
      methods[name](self instanceof Dict ? self : budget.inspect(self), budget)(args, keywords);
  };
  let value: Value | undefined;
  if (owner instanceof Namespace) value = await owner.lookup(name);
  else if (typeof owner === "string") value = bind(TEXT, owner);
  else if (owner instanceof Tuple) value = bind(SEQUENCE, owner.items);
  else if (Array.isArray(owner)) value = bind(LIST, owner);
  else if (owner instanceof Dict && owner.kind !== "set") {
    value = bind(DICT, owner) ?? (owner.kind === "yaml" ? itemAt(budget, owner, name) : undefined);
  }
  return value === undefined ? fail(`A value of type ${typeName(owner)} has no attribute ${quote(name)}.`) : value;
}

/** Reads the arguments of `dict` and of `update`. */
export function pairsOf(
  [source = [], extra]: Value[],
  keywords: ReadonlyMap<string, Value>,
): (readonly [Value, Value])[] {
  if (extra !== undefined) fail("A dict is made from one other dict or list, and keywords.");
  const pairOf = (item: Value): [Value, Value] =>
    sequenceOf(item)?.length === 2 ? (itemsOf(item) as [Value, Value]) : fail("Each entry of a dict must be a pair.");
  return [...(source instanceof Dict ? source.pairs() : itemsOf(source).map(pairOf)), ...keywords];
}

function change(signature: string, body: (...args: Value[]) => void): Callable {
  return define(signature, (...args) => {
    body(...args);
    return null;
  });
}

function capitalized(text: string): string {
  return text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
}

function backwards(text: string): string {
  return [...text].reverse().join("");
}

function choices(value: Value): string[] {
  return (value instanceof Tuple ? value.items : [value]).map(asText);
}

function find(text: string, sub: Value, start: Value): bigint {
  return BigInt(text.indexOf(asText(sub), Number(asInt(start)) + (asInt(start) < 0n ? text.length : 0)));
}

function indexIn(items: Value[], value: Value): bigint {
  return found(BigInt(items.findIndex((item) => areEqual(item, value))), value);
}

function found(place: bigint, value: Value): bigint {
  return place < 0n ? fail(`The value ${quote(repr(value))} is not there.`) : place;
}

function strip(text: string, chars: Value, left: boolean, right: boolean): string {
  const unwanted = new Set(chars === null ? " \t\n\r\v\f\xa0" : asText(chars));
  let [start, end] = [0, text.length];
  while (left && start < end && unwanted.has(text[start])) start++;
  while (right && start < end && unwanted.has(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Empty text is found between all characters, and at both ends. */
function piecesOf(text: string, separator: string): string[] {
  return separator === "" ? ["", ...text, ""] : text.split(separator);
}

/** Undoes all cuts but the first `cuts`, or none if that is negative. */
function atMost(pieces: string[], separator: string, cuts: Value): string[] {
  const kept = Number(asInt(cuts));
  return kept < 0 || kept >= pieces.length ? pieces : [...pieces.slice(0, kept), pieces.slice(kept).join(separator)];
}

function split(text: string, separator: Value, cuts: Value): string[] {
  if (separator !== null)
    return atMost(text.split(asText(separator) || fail("The separator is empty.")), asText(separator), cuts);
  const words: string[] = [];
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (words.length === Number(asInt(cuts))) return [...words, text.slice(index)];
    words.push(word);
  }
  return words;
}

function join(parts: string[], separator: string): string {
  checkLength(parts.length * separator.length);
  return parts.join(separator);
}
