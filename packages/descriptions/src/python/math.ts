import { checkLimit, fail } from "../limits";
import type { Budget } from "./budget";
import { asFloat, asInt, itemsOf } from "./convert";
import { define } from "./functions";
import { absolute, bitsOf, fractionOf, isNegative, nearestFloat, scaledToInteger, toInteger } from "./numbers";
import { checked, operate, power } from "./operators";
import { numberOf, Tuple, type Value } from "./values";

const SAME_AS_JAVASCRIPT =
  "acos acosh asin asinh atan atanh cbrt cos cosh exp expm1 log10 log1p log2 sin sinh sqrt tan tanh";

const OF_ONE_FLOAT: Readonly<Record<string, (x: number) => number>> = {
  ...Object.fromEntries(SAME_AS_JAVASCRIPT.split(" ").map((name) => [name, Math[name as "sin"]])),
  fabs: Math.abs,
  exp2: (x) => power(2, x),
  degrees: (x) => x * (180 / Math.PI),
  radians: (x) => x * (Math.PI / 180),
  erf: (x) => (Math.abs(x) < 1 ? erfNearZero(x) : 1 - erfc(x)),
  erfc,
  gamma: (x) => (Number.isInteger(x) && x > 0 && x < 172 ? Number(falling(BigInt(x - 1))) : gamma(x)),
  lgamma: (x) => (x < 100 ? Math.log(Math.abs(OF_ONE_FLOAT.gamma(x))) : stirling(x)),
  ulp: (x) => Math.abs(nextAfter(Math.abs(x), Infinity) - Math.abs(x)),
};

const OF_TWO_FLOATS: Readonly<Record<string, (x: number, y: number) => number>> = {
  atan2: Math.atan2,
  pow: power,
  fmod: (x, y) => x % y,
  copysign: (x, y) => (isNegative(x) === isNegative(y) ? x : -x),
  ldexp: (x, y) => x * 2 ** Math.floor(y / 2) * 2 ** Math.ceil(y / 2),
  nextafter: nextAfter,
  remainder: (x, y) => {
    const rest = x % (2 * y);
    return Number.isFinite(y + rest) ? rest - y * Number(scaledToInteger(rest / y, 0)) : rest;
  },
};

/** Returns the names of Python's `math`. */
export function mathNames(budget: Budget): Map<string, Value> {
  const rounding = (round: (x: number) => number): Value =>
    define("x", (x) => toInteger(numberOf(x) ?? asFloat(x), round));
  const floatsOf = (list: Value): number[] => itemsOf(list).map(asFloat);
  const log = (x: Value): number => checked(Math.log(asFloat(x)), [asFloat(x)]);
  const fold = (list: Value, start: bigint, step: (a: bigint, b: bigint) => bigint): bigint =>
    itemsOf(list).reduce<bigint>((result, item) => budget.keep(step(result, absolute(asInt(item)))), start);
  const names: Record<string, Value> = {
    pi: Math.PI,
    e: Math.E,
    tau: 2 * Math.PI,
    inf: Infinity,
    nan: NaN,
    ceil: rounding(Math.ceil),
    floor: rounding(Math.floor),
    trunc: rounding(Math.trunc),
    isnan: define("x", (x) => Number.isNaN(asFloat(x))),
    isinf: define("x", (x) => Math.abs(asFloat(x)) === Infinity),
    isfinite: define("x", (x) => Number.isFinite(asFloat(x))),
    isclose: define("a b rel_tol? abs_tol?", (a, b, relative = 1e-9, least = 0) => {
      const [x, y] = floatsOf([a, b]);
      const allowed = Math.max(asFloat(relative) * Math.max(Math.abs(x), Math.abs(y)), asFloat(least));
      return x === y || (Number.isFinite(x - y) && Math.abs(x - y) <= allowed);
    }),
    log: define("x base?", (x, base) => (base === undefined ? log(x) : operate(budget, "/", log(x), log(base)))),
    modf: define("x", (x) => new Tuple([asFloat(x) % 1, Math.trunc(asFloat(x))])),
    frexp: define("x", (x) => {
      let [mantissa, exponent] = [asFloat(x), 0n];
      for (; Number.isFinite(mantissa) && Math.abs(mantissa) >= 1; exponent++) mantissa /= 2;
      for (; mantissa !== 0 && Math.abs(mantissa) < 0.5; exponent--) mantissa *= 2;
      return new Tuple([mantissa, exponent]);
    }),
    hypot: define("*coordinates", (list) => norm(budget, floatsOf(list))),
    dist: define("p q", (p, q) => {
      const [from, to] = [floatsOf(p), floatsOf(q)];
      const steps = from.map((x, i) => x - to[i]);
      return from.length === to.length ? norm(budget, steps) : fail("The points differ in length.");
    }),
    fsum: define("iterable", (list) => {
      const floats = floatsOf(list);
      budget.spend(4 * floats.length);
      if (!floats.every(Number.isFinite)) return floats.reduce((a, b) => a + b);
      const total = floats.reduce((sum, x) => sum + inUnits(x), 0n);
      return nearestFloat(total, inUnits(1));
    }),
    prod: define("iterable start?", (list, start = 1n) =>
      itemsOf(list).reduce((a, b) => operate(budget, "*", a, b), start),
    ),
    gcd: define("*integers", (list) => fold(list, 0n, gcd)),
    lcm: define("*integers", (list) => fold(list, 1n, (a, b) => (a * b) / (gcd(a, b) || 1n))),
    isqrt: define("n", (n) => squareRoot(natural(n))),
    factorial: define("n", (n) => falling(natural(n))),
    perm: define("n k?", (n, k = null) => falling(natural(n), natural(k ?? n))),
    comb: define("n k", (n, k) => budget.keep(falling(natural(n), natural(k))) / falling(natural(k))),
  };
  for (const [name, of] of Object.entries(OF_ONE_FLOAT)) {
    names[name] = define("x", (x) => checked(of(asFloat(x)), [asFloat(x)]));
  }
  for (const [name, of] of Object.entries(OF_TWO_FLOATS)) {
    names[name] = define("x y", (x, y) => checked(of(asFloat(x), asFloat(y)), floatsOf([x, y])));
  }
  return new Map(Object.entries(names));
}

/** Returns a finite float as a whole number of a unit that divides all floats. */
function inUnits(float: number): bigint {
  const [numerator, denominator] = fractionOf(float);
  return (numerator << 1088n) / denominator;
}

/** Rounds once, as Python's `hypot` all but always does. */
function norm(budget: Budget, floats: number[]): number {
  budget.spend(100 * floats.length);
  if (!floats.every(Number.isFinite)) return floats.reduce((a, b) => Math.hypot(a, b), 0);
  return nearestFloat(squareRoot(floats.reduce((sum, x) => sum + inUnits(x) ** 2n, 0n)), inUnits(1));
}

function squareRoot(square: bigint): bigint {
  let root = 1n << BigInt(bitsOf(square) / 2);
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}

function natural(value: Value): bigint {
  return asInt(value) < 0n ? fail("Expected an int that is not negative.") : asInt(value);
}

function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** The product of `count` integers from `top` down. */
function falling(top: bigint, count = top): bigint {
  checkLimit("bits in one integer", Number(count) * (bitsOf(top) - 3));
  let product = 1n;
  for (let i = 0n; i < count; i++) product *= top - i;
  return product;
}

function nextAfter(from: number, toward: number): number {
  if (from === toward || Number.isNaN(toward - from)) return from === toward ? toward : NaN;
  if (from === 0) return Math.sign(toward) * Number.MIN_VALUE;
  const float = Float64Array.of(from);
  new BigInt64Array(float.buffer)[0] += toward > from === from > 0 ? 1n : -1n;
  return float[0];
}

/** Taylor's series. */
function erfNearZero(x: number): number {
  let sum = 0;
  for (let n = 24; n >= 0; n--) sum = 1 / (2 * n + 1) - (sum * x * x) / (n + 1);
  return (2 / Math.sqrt(Math.PI)) * x * sum;
}

/** Laplace's continued fraction, away from zero. */
function erfc(x: number): number {
  if (x <= -1) return 2 - erfc(-x);
  if (x < 1) return 1 - erfNearZero(x);
  let fraction = x;
  for (let n = 240; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

function gamma(x: number): number {
  if (x <= 0) return Number.isInteger(x) ? NaN : Math.PI / (Math.sin(Math.PI * x) * gamma(1 - x));
  return x < 20 ? gamma(x + 1) / x : Math.exp(stirling(x));
}

/** The logarithm of gamma by Stirling's series, for 20 and above. */
function stirling(x: number): number {
  const series = [1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12].reduce((sum, term) => term + sum / (x * x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series / x;
}
