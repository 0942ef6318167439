import { InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";

/** How something is drawn. */
export interface Style {
  /** A CSS colour name, `"#rrggbb"`, `"#rgb"`, or a number such as `0xff8800`. */
  readonly color?: string | number;
  /** Text to show beside it; for a frame, in place of its name. */
  readonly label?: string;
  /** In metres: of a line, an arrow, a dot or the points of a cloud. By default it suits the scene. */
  readonly radius?: number;
}

const KEYS = ["color", "label", "radius"];

/** Returns a copy of `style` with only the keys that are given; throws for a bad one. */
export function readStyle(style: Style): Style {
  if (typeof style !== "object" || style === null || Object.keys(style).some((key) => !KEYS.includes(key))) {
    throw new InvalidArgumentError("A style is an object with any of color, label and radius.");
  }
  const { color, label, radius } = style;
  const isNumber = typeof color === "number" && color === (color & 0xffffff);
  const isText = typeof color === "string" && /^(#([\da-f]{3}){1,2}|[a-z]+)$/i.test(color);
  if (color !== undefined && !isNumber && !isText) {
    throw new InvalidArgumentError(`color must be like "orange", "#ff8800" or 0xff8800, but is ${quote(color)}.`);
  }
  if (label !== undefined && typeof label !== "string") {
    throw new InvalidArgumentError(`label must be a string, but is ${quote(label)}.`);
  }
  if (radius !== undefined && !(Number.isFinite(radius) && radius > 0)) {
    throw new OutOfRangeError(`radius must be a finite number above 0, but is ${quote(radius)}.`);
  }
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}
