import type { GeometryValue } from "./geometry-value";

interface Receiver {
  readonly isReceiver: true;
}

/** Intersecting `T` with a marker rebinds `this`, so exactly the methods that return `this` return the marker. */
type QueryKey<T, Key extends keyof T> = (T & Receiver)[Key] extends (...args: never) => infer Result
  ? [Result] extends [Receiver | null]
    ? never
    : Key
  : Key;

/**
 * A view of a value that the compiler will not let you change: fields are read-only, parts are `ReadOnly` in turn,
 * and the methods that change their receiver are gone. It does not exist at run time.
 */
export type ReadOnly<T> = {
  readonly [Key in keyof T as QueryKey<T, Key>]: T[Key] extends GeometryValue ? ReadOnly<T[Key]> : T[Key];
};
