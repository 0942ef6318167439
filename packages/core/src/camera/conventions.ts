import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { numberField } from "../value/json";
import { quote } from "../value/text";

/** Which way a camera looks. Its +x is to the right and its +y is up in both. */
export interface ViewConvention {
  /** "right", the default, looks along −z; "left" looks along +z. */
  readonly handedness?: "right" | "left";
}

/** What the near and far planes become in clip space. */
export interface DepthConvention {
  /** "-1..1", the default, is WebGL's; "0..1" is WebGPU's. */
  readonly depthRange?: "-1..1" | "0..1";
  /** Puts the near plane at depth 1 and the far plane at the low end. False by default. */
  readonly reversedDepth?: boolean;
}

/** A rectangle across the line of sight, by its edges or centred. Edges given in falling order mirror the image. */
export type ViewWindow =
  Readonly<Record<"left" | "right" | "bottom" | "top", number>> | Readonly<Record<"width" | "height", number>>;

/** A rectangle of a window, in pixels, from its lower left corner. y grows upwards, as in WebGL. */
export type Viewport = Readonly<Record<"x" | "y" | "width" | "height", number>>;

/** Returns the z of the direction of sight: −1 or 1. */
export function forwardZ({ handedness = "right" }: ViewConvention): number {
  if (handedness === "right") return -1;
  if (handedness === "left") return 1;
  throw new InvalidArgumentError(`handedness must be "right" or "left", but is ${quote(handedness)}.`);
}

/** Returns the low end of the depth range: −1 or 0. */
export function lowestDepth({ depthRange = "-1..1" }: DepthConvention): number {
  if (depthRange === "-1..1") return -1;
  if (depthRange === "0..1") return 0;
  throw new InvalidArgumentError(`depthRange must be "-1..1" or "0..1", but is ${quote(depthRange)}.`);
}

/** Whether depth falls with distance. */
export function isReversed({ reversedDepth = false }: DepthConvention): boolean {
  if (typeof reversedDepth === "boolean") return reversedDepth;
  throw new InvalidArgumentError(`reversedDepth must be true or false, but is ${quote(reversedDepth)}.`);
}

/** Throws unless the fields of `viewport` are finite and its size is positive. */
export function checkViewport(viewport: Viewport): void {
  if (typeof viewport === "object" && viewport !== null) {
    const { x, y, width, height } = viewport;
    if (Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(width) && Number.isFinite(height)) {
      if (width > 0 && height > 0) return;
    }
  }
  finiteField(viewport, "x");
  finiteField(viewport, "y");
  positiveField(viewport, "width");
  positiveField(viewport, "height");
}

/** Reads an option that must be a finite number. */
export function finiteField(options: object, key: string): number {
  const value = numberField(options, key);
  if (!Number.isFinite(value)) throw new OutOfRangeError(`${key} must be finite, but is ${value}.`);
  return value;
}

/** Reads an option that must be finite and above zero. */
export function positiveField(options: object, key: string): number {
  const value = finiteField(options, key);
  if (value <= 0) throw new OutOfRangeError(`${key} must be above 0, but is ${value}.`);
  return value;
}
