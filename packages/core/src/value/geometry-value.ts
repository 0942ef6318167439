/** Keys a field that only the compiler sees, which keeps values of the same shape apart. */
export declare const kind: unique symbol;

/** Keys the method that Node's `console.log` calls. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** What every value type, plain or framed, can do. `Kind` tells the types apart at compile time. */
export abstract class GeometryValue<Kind extends string = string> {
  declare readonly [kind]: Kind;

  /** @internal Set by the types that hot paths test for. V8 folds that test away, as it cannot `instanceof`. */
  get typeName(): string {
    return "";
  }

  /** @internal Whether this carries a frame. */
  get isFramed(): boolean {
    return false;
  }

  /** Returns an independent copy. */
  abstract clone(): GeometryValue<Kind>;

  /** Sets this to the origin, the zero vector or the identity, whichever fits the type. */
  abstract setToZero(): this;

  /** Sets every number to NaN, to mark the value as not known. */
  abstract setToNaN(): this;

  /** Whether any number is NaN. An infinity is not. */
  abstract containsNaN(): boolean;

  /** Returns readable text, with `digits` decimals or else with every digit. */
  abstract toString(digits?: number): string;

  /** Returns plain data that the type's `fromJSON` reads back without loss. */
  abstract toJSON(): object;

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }
}
