// The compiler keeps framed values, text and wrong types out of plain methods. These checks do it for JavaScript.
import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { GeometryValue } from "./geometry-value";
import { numberField } from "./json";
import { quote } from "./text";

/** Refuses framed values where plain ones belong, since reading one would drop its frame unchecked. */
export function checkPlain(a: unknown, b?: unknown, c?: unknown): void {
  if ((a as GeometryValue | undefined)?.isFramed === true) refuseFramed(a);
  if (b !== undefined || c !== undefined) checkPlain(b, c);
}

/** Throws the error for a framed value that stands where a plain one belongs. */
export function refuseFramed(value: unknown): never {
  throw new InvalidArgumentError(
    `Expected a plain value, but got ${value}. Move it with in(frame) if need be, then pass its .value.`,
  );
}

/** Throws the error for an argument that is not of the type `expected`. */
export function refuseType(expected: string, value: unknown): never {
  checkPlain(value);
  throw new InvalidArgumentError(`Expected ${expected}, but got ${quote(value)}.`);
}

/** Throws the error for assigning to the read-only field `name` of `owner`, which would split the value in two. */
export function refuseAssignment(owner: object, name: string, advice = `Write into it: ${name}.copy(other).`): never {
  throw new InvalidArgumentError(`The ${name} of ${quote(owner)} cannot be replaced. ${advice}`);
}

/** Returns `out`; throws if it is a value of another type than `Type`. Another library's object may stand in for one. */
export function checkOut<Out extends object | undefined>(out: Out, Type: abstract new (...args: never) => object): Out {
  if (out?.constructor === Type || out === undefined || out instanceof Type) return out;
  const isForeign = typeof out === "object" && out !== null && !(out instanceof GeometryValue);
  return isForeign ? out : refuseType(`${quote(Type.prototype)} as out`, out);
}

/** Throws unless `value` is plain and has a number under each of `keys`. */
export function checkFields(value: unknown, keys: Iterable<string>): void {
  checkPlain(value);
  for (const key of keys) numberField(value, key);
}

/** Throws unless all are numbers. A hot path tests `typeof` first, as a call would box them. */
export function checkNumbers(a: unknown, b?: unknown, c?: unknown, d?: unknown): void {
  // biome-ignore lint/complexity/noArguments: tells a missing argument from `undefined`, and makes no array.
  const count = arguments.length;
  if (typeof a !== "number" || (count > 1 && typeof b !== "number")) refuseNumbers(a, b);
  if ((count > 2 && typeof c !== "number") || (count > 3 && typeof d !== "number")) refuseNumbers(c, d);
}

/** Throws the error for the first of `values` that is no number. */
export function refuseNumbers(...values: unknown[]): never {
  const wrong = values.find((value) => typeof value !== "number");
  const advice = typeof wrong === "object" && wrong !== null ? " To take a tuple's numbers, use copy or from." : "";
  throw new InvalidArgumentError(`Expected a number, but got ${quote(wrong)}.${advice}`);
}

/** Returns `index`; throws unless it is a whole number below `count`. */
export function checkIndex(index: number, count: number, name = "index"): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new OutOfRangeError(`The ${name} must be a whole number from 0 to ${count - 1}, but is ${quote(index)}.`);
}

// One function a size, so that each meets few classes and V8 folds it into the reads that follow.

/** Returns `tuple`; throws unless it is plain and has the numbers x and y. */
export function plain2D<T extends object>(tuple: T): T {
  if ((tuple as Sized)?.dimension !== 2) checkFields(tuple, "xy");
  return tuple;
}

/** Returns `tuple`; throws unless it is plain and has the numbers x, y and z. */
export function plain3D<T extends object>(tuple: T): T {
  if ((tuple as Sized)?.dimension !== 3) checkFields(tuple, "xyz");
  return tuple;
}

/** Returns `tuple`; throws unless it is plain and has the numbers x, y, z and w. */
export function plain4D<T extends object>(tuple: T): T {
  if ((tuple as Sized)?.dimension !== 4) checkFields(tuple, "xyzw");
  return tuple;
}

interface Sized {
  readonly dimension?: number;
}
