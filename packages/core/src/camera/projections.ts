import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { Matrix4D } from "../matrix/matrix-4d";
import { AffineTransform2D } from "../transform/affine-transform-2d";
import { numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import {
  checkViewport,
  type DepthConvention,
  finiteField,
  forwardZ,
  isReversed,
  lowestDepth,
  positiveField,
  type ViewConvention,
  type Viewport,
  type ViewWindow,
} from "./conventions";

/** The distances ahead of the eye, in metres, between which a camera sees. A perspective's `far` may be infinite. */
export interface ClipDistances {
  readonly near: number;
  readonly far: number;
}

/** What every projection takes. */
export interface ProjectionOptions extends ClipDistances, ViewConvention, DepthConvention {}

/** A perspective by its field of view. */
export interface PerspectiveOptions extends ProjectionOptions {
  /** The full vertical angle, between 0 and π radians. */
  readonly fovY: number;
  /** Width over height. */
  readonly aspect: number;
  /** Shifts the window so that its centre is seen this many radians to the right. */
  readonly offsetX?: number;
  /** Shifts the window so that its centre is seen this many radians up. */
  readonly offsetY?: number;
}

/** Returns `clipFromCamera` for a field of view; throws unless 0 < near < far. Clip w is the distance ahead. */
export function perspectiveProjection(options: PerspectiveOptions, out: Matrix4D = new Matrix4D()): Matrix4D {
  const fovY = positiveField(options, "fovY");
  if (fovY >= Math.PI) throw new OutOfRangeError(`fovY must be less than π, but is ${fovY}. Angles are in radians.`);
  matrix.setIdentity();
  matrix.m11 = 1 / Math.tan(fovY / 2);
  matrix.m00 = matrix.m11 / positiveField(options, "aspect");
  if (options.offsetX !== undefined) matrix.m03 = -matrix.m00 * slopeOf(options, "offsetX");
  if (options.offsetY !== undefined) matrix.m13 = -matrix.m11 * slopeOf(options, "offsetY");
  return finishPerspective(options, out);
}

/** Returns `clipFromCamera` for a window on the near plane, in metres; throws unless 0 < near < far. */
export function frustumProjection(options: ViewWindow & ProjectionOptions, out: Matrix4D = new Matrix4D()): Matrix4D {
  startFromWindow(options);
  const near = positiveField(options, "near");
  matrix.m00 *= near;
  matrix.m11 *= near;
  return finishPerspective(options, out);
}

/** Returns the parallel `clipFromCamera` for a window, in metres; throws unless near < far, which may be negative. */
export function orthographicProjection(
  options: ViewWindow & ProjectionOptions,
  out: Matrix4D = new Matrix4D(),
): Matrix4D {
  startFromWindow(options);
  const near = finiteField(options, "near");
  const far = finiteField(options, "far");
  checkOrder(near, far);
  const atNear = nearDepth(options);
  const atFar = farDepth(options);
  matrix.m22 = (forwardZ(options) * (atFar - atNear)) / (far - near);
  matrix.m23 = (atNear * far - atFar * near) / (far - near);
  return out.copy(matrix);
}

/** Returns the transform that maps `window` onto the square from −1 to 1. */
export function orthographicProjection2D(
  window: ViewWindow,
  out: AffineTransform2D = new AffineTransform2D(),
): AffineTransform2D {
  startFromWindow(window);
  out.linear.setDiagonal(matrix.m00, matrix.m11);
  out.translation.set(matrix.m03, matrix.m13);
  return out;
}

/** Returns the matrix that, applied after a projection, fills the image with the part `region` of `viewport`. */
export function pickProjection(region: Viewport, viewport: Viewport, out: Matrix4D = new Matrix4D()): Matrix4D {
  checkViewport(region);
  checkViewport(viewport);
  out.setIdentity();
  out.m00 = viewport.width / region.width;
  out.m11 = viewport.height / region.height;
  out.m03 = (viewport.width - region.width + 2 * (viewport.x - region.x)) / region.width;
  out.m13 = (viewport.height - region.height + 2 * (viewport.y - region.y)) / region.height;
  return out;
}

/** Reads back the distances of a perspective of either handedness, reversed or not; throws for any other matrix. */
export function perspectiveClipDistances(
  projection: ReadOnly<Matrix4D>,
  convention: DepthConvention = {},
): ClipDistances {
  checkPerspective(projection);
  const atInfinity = projection.m22 * projection.m32;
  const low = Math.abs(projection.m23 / (lowestDepth(convention) - atInfinity));
  const high = Math.abs(projection.m23 / (1 - atInfinity));
  return { near: Math.min(low, high), far: Math.max(low, high) };
}

/** Returns `projection`, a perspective, with the same sides, handedness and depth order, but new distances. */
export function perspectiveSlice(
  projection: ReadOnly<Matrix4D>,
  options: ClipDistances & Pick<DepthConvention, "depthRange">,
  out: Matrix4D = new Matrix4D(),
): Matrix4D {
  checkPerspective(projection);
  matrix.copy(projection);
  setPerspectiveDepth({ ...options, reversedDepth: projection.m23 > 0 });
  return out.copy(matrix);
}

const matrix = /* @__PURE__ */ new Matrix4D();

/** Sets `matrix` to the map of x and y from `window` onto −1..1. */
function startFromWindow(window: ViewWindow): void {
  matrix.setIdentity();
  if (typeof window === "object" && window !== null && "width" in window && !("left" in window)) {
    matrix.m00 = 2 / positiveField(window, "width");
    matrix.m11 = 2 / positiveField(window, "height");
    return;
  }
  const left = finiteField(window, "left");
  const right = finiteField(window, "right");
  const bottom = finiteField(window, "bottom");
  const top = finiteField(window, "top");
  if (left === right || bottom === top) {
    throw new OutOfRangeError(`The window from ${left} to ${right} by ${bottom} to ${top} has no area.`);
  }
  matrix.m00 = 2 / (right - left);
  matrix.m11 = 2 / (top - bottom);
  matrix.m03 = (right + left) / (left - right);
  matrix.m13 = (top + bottom) / (bottom - top);
}

/** Takes `matrix` as the map of the plane 1 m ahead, and makes it the perspective through that plane. */
function finishPerspective(options: ProjectionOptions, out: Matrix4D): Matrix4D {
  matrix.m32 = forwardZ(options);
  matrix.m02 = matrix.m32 * matrix.m03;
  matrix.m12 = matrix.m32 * matrix.m13;
  matrix.m03 = matrix.m13 = matrix.m33 = 0;
  setPerspectiveDepth(options);
  return out.copy(matrix);
}

function setPerspectiveDepth(options: ClipDistances & DepthConvention): void {
  const near = positiveField(options, "near");
  const far = numberField(options, "far");
  checkOrder(near, far);
  const atFar = farDepth(options);
  const span = atFar - nearDepth(options);
  // Written so that an infinite far gives the exact limit.
  const excess = near / (far - near);
  matrix.m22 = matrix.m32 * (atFar + span * excess);
  matrix.m23 = -span * near * (1 + excess);
}

function nearDepth(convention: DepthConvention): number {
  const lowest = lowestDepth(convention);
  return isReversed(convention) ? 1 : lowest;
}

function farDepth(convention: DepthConvention): number {
  return isReversed(convention) ? lowestDepth(convention) : 1;
}

function slopeOf(options: PerspectiveOptions, key: "offsetX" | "offsetY"): number {
  const angle = finiteField(options, key);
  if (Math.abs(angle) < Math.PI / 2) return Math.tan(angle);
  throw new OutOfRangeError(`${key} must be between −π/2 and π/2, but is ${angle}. Angles are in radians.`);
}

function checkOrder(near: number, far: number): void {
  if (near < far) return;
  throw new OutOfRangeError(
    `near must be less than far, but they are ${near} and ${far}. For depth that falls with distance, set reversedDepth.`,
  );
}

function checkPerspective(projection: ReadOnly<Matrix4D>): void {
  const { m03, m13, m20, m21, m23, m30, m31, m32, m33 } = projection;
  if (
    Math.abs(m32) === 1 &&
    m23 !== 0 &&
    m03 === 0 &&
    m13 === 0 &&
    m20 === 0 &&
    m21 === 0 &&
    m30 === 0 &&
    m31 === 0 &&
    m33 === 0
  )
    return;
  throw new InvalidArgumentError(`${projection} is not a perspective projection. Pass one with no view multiplied in.`);
}
