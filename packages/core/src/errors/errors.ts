import type { ErrorCode } from "./error-code";

/** The base of every error that orthoframe throws. A call that throws has changed nothing. */
export class GeometryError extends Error {
  override name = "GeometryError";
  /** Names the kind of fault for programs. Codes are stable; messages are for people and may change. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** An argument has the wrong type or form. Code `"invalid"`. */
export class InvalidArgumentError extends GeometryError {
  override name = "InvalidArgumentError";

  constructor(message: string) {
    super("invalid", message);
  }
}

/** A number, index or array length is outside what the call allows. Code `"range"`. */
export class OutOfRangeError extends GeometryError {
  override name = "OutOfRangeError";

  constructor(message: string) {
    super("range", message);
  }
}

/** A direction was needed from something that has none, such as a zero vector. Code `"degenerate"`. */
export class DegenerateError extends GeometryError {
  override name = "DegenerateError";

  constructor(message: string) {
    super("degenerate", message);
  }
}

/** A matrix offered as a rotation scales, shears or mirrors. Code `"notRotation"`. */
export class NotARotationError extends GeometryError {
  override name = "NotARotationError";

  constructor(message: string) {
    super("notRotation", message);
  }
}

/** A 2D value met a rotation that would tilt it out of the xy plane. Code `"notOrientation2D"`. */
export class NotAnOrientation2DError extends GeometryError {
  override name = "NotAnOrientation2DError";

  constructor(message: string) {
    super("notOrientation2D", message);
  }
}

/** A matrix that has no inverse had to be inverted. Code `"singular"`. */
export class SingularMatrixError extends GeometryError {
  override name = "SingularMatrixError";

  constructor(message: string) {
    super("singular", message);
  }
}

/** A quaternion or a vector that had to be of unit length is not. Code `"notUnit"`. */
export class NotUnitError extends GeometryError {
  override name = "NotUnitError";

  constructor(message: string) {
    super("notUnit", message);
  }
}
