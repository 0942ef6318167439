import { DegenerateError, OutOfRangeError, SingularMatrixError } from "../errors/errors";
import { Matrix4D } from "../matrix/matrix-4d";
import { AffineTransform } from "../transform/affine-transform";
import { type Bounds, newBounds3D } from "../transform/bounds";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { Point2D } from "../tuple/point-2d";
import { Point3D } from "../tuple/point-3d";
import { Vector3D } from "../tuple/vector-3d";
import { Vector4D } from "../tuple/vector-4d";
import { checkOut, checkPlain, plain2D, plain3D, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { checkViewport, type DepthConvention, isReversed, lowestDepth, type Viewport } from "./conventions";
import { orthographicProjection } from "./projections";

const LEFT = 0;
const BOTTOM = 2;
const TOP = 3;
const NEAR = 4;
const FAR = 5;

/** A half-line. */
export interface ViewRay {
  readonly origin: Point3D;
  /** Of unit length. */
  readonly direction: Vector3D;
}

/**
 * What a camera sees: the volume that a view-projection maps into clip space, with its inverse and planes worked out
 * once. Points are in the matrix's source coordinates. A window point is (x, y) in pixels, and depth from 0 to 1.
 */
export class Frustum {
  private readonly clipFromWorld = new Matrix4D();
  private readonly worldFromClip = new Matrix4D();
  /** Left, right, bottom, top, near, far. They are not normalised, so that a point on the border tests exactly. */
  private readonly sides = Array.from({ length: 6 }, () => new Vector4D());
  private readonly normalLengths = new Float64Array(6);
  private readonly lowestDepth: number;
  private readonly reversedDepth: boolean;

  /** Copies `clipFromWorld`, whose projection was built with `convention`; throws if it is singular. */
  constructor(clipFromWorld: ReadOnly<Matrix4D> = new Matrix4D(), convention: DepthConvention = {}) {
    this.lowestDepth = lowestDepth(convention);
    this.reversedDepth = isReversed(convention);
    this.set(clipFromWorld);
  }

  /** Takes a new view-projection in the same convention; throws if it is singular. */
  set(clipFromWorld: ReadOnly<Matrix4D>): this {
    if (!(clipFromWorld instanceof Matrix4D)) refuseType("a Matrix4D", clipFromWorld);
    if (matrix.copy(clipFromWorld).tryInvert() === null) {
      throw new SingularMatrixError(`${clipFromWorld} is singular, so it is no view-projection.`);
    }
    this.worldFromClip.copy(matrix);
    this.clipFromWorld.copy(clipFromWorld).row(3, homogeneous);
    for (let k = 0; k < 6; k++) {
      const isLow = k < NEAR || !this.reversedDepth ? k % 2 === 0 : k === FAR;
      const side = clipFromWorld.row(k >> 1, this.sides[k]);
      if (isLow) side.addScaled(homogeneous, k < NEAR ? 1 : -this.lowestDepth);
      else side.negate().add(homogeneous);
      this.normalLengths[k] = Math.sqrt(side.x * side.x + side.y * side.y + side.z * side.z);
    }
    return this;
  }

  /**
   * Returns the window point of `point`, or `null` if it is level with the eye.
   * A point that is out of sight, or behind the eye, lands outside the viewport or outside the depths 0 to 1.
   */
  project(point: ReadOnly<Point3D>, viewport: Viewport, out: Point3D = new Point3D()): Point3D | null {
    checkOut(out, Point3D);
    checkPlain(point);
    checkViewport(viewport);
    if (this.clipFromWorld.projectPoint(point, out) === null) return null;
    out.x = viewport.x + (viewport.width * (out.x + 1)) / 2;
    out.y = viewport.y + (viewport.height * (out.y + 1)) / 2;
    out.z = (out.z - this.lowestDepth) / (1 - this.lowestDepth);
    return out;
  }

  /** Undoes `project`; returns `null` for a point at infinity. */
  unproject(window: ReadOnly<Point3D>, viewport: Viewport, out: Point3D = new Point3D()): Point3D | null {
    checkOut(out, Point3D);
    setClipXY(window, viewport).z = this.lowestDepth + plain3D(window).z * (1 - this.lowestDepth);
    if (this.normalLengths[FAR] === 0 && clip.z === this.depthOf(FAR)) return null;
    return this.worldFromClip.projectPoint(clip, out);
  }

  /** Returns the ray through a window position, from the near plane towards the far one, even an infinite one. */
  pickRay(
    window: ReadOnly<Point2D>,
    viewport: Viewport,
    out: ViewRay = { origin: new Point3D(), direction: new Vector3D() },
  ): ViewRay {
    this.checkFinite(NEAR);
    setClipXY(window, viewport).z = this.depthOf(NEAR);
    this.worldFromClip.projectPoint(clip, out.origin);
    this.alongSight(this.sides[NEAR], out.direction);
    return out;
  }

  /** Returns the unit direction of sight at the fractions `x` and `y` of the image, from its left and its bottom. */
  rayDirection(x: number, y: number, out: Vector3D = new Vector3D()): Vector3D {
    checkOut(out, Vector3D);
    clip.set(2 * x - 1, 2 * y - 1, 0);
    return this.alongSight(this.isParallel() ? this.sides[NEAR] : this.clipFromWorld.row(3, otherHomogeneous), out);
  }

  /** Returns where the lines of sight meet, or `null` for a parallel projection. */
  eye(out: Point3D = new Point3D()): Point3D | null {
    checkOut(out, Point3D);
    return this.isParallel() ? null : this.worldFromClip.projectPoint(homogeneous.set(0, 0, 1, 0), out);
  }

  /** Returns the angle between the bottom and the top plane, in radians: 0 for a parallel projection. */
  fovY(): number {
    return normalOf(this.sides[BOTTOM], vector).angle(normalOf(this.sides[TOP], otherVector).negate());
  }

  /**
   * Returns the left, right, bottom, top, near and far planes as (a, b, c, d), where `ax + by + cz + d` is the
   * distance inside, in metres. A plane at infinity is (0, 0, 0, Infinity).
   */
  planes(out: Vector4D[] = []): Vector4D[] {
    for (const plane of out) checkOut(plane, Vector4D);
    for (let k = 0; k < 6; k++) {
      out[k] ??= new Vector4D();
      if (this.normalLengths[k] === 0) out[k].set(0, 0, 0, Infinity);
      else out[k].copy(this.sides[k]).scale(1 / this.normalLengths[k]);
    }
    return out;
  }

  /** Returns the eight corners: left before right, then bottom before top, then near before far. Throws if infinite. */
  corners(out: Point3D[] = []): Point3D[] {
    for (const corner of out) checkOut(corner, Point3D);
    this.checkFinite(NEAR);
    this.checkFinite(FAR);
    for (let k = 0; k < 8; k++) {
      out[k] ??= new Point3D();
      clip.set(k & 1 ? 1 : -1, k & 2 ? 1 : -1, this.depthOf(k & 4 ? FAR : NEAR));
      if (this.worldFromClip.projectPoint(clip, out[k]) === null) out[k].setToNaN();
    }
    return out;
  }

  /** Returns the smallest axis-aligned box around the volume; throws if the volume is infinite. */
  bounds<Out extends Bounds<Point3D> = Bounds<Point3D>>(out: Out = newBounds3D() as Out): Out {
    enclose(this.corners(corners), out);
    return out;
  }

  /** Whether `point` is inside or on the border. */
  containsPoint(point: ReadOnly<Point3D>): boolean {
    return this.mayIntersectSphere(point, 0);
  }

  /** False if the sphere is wholly outside one of the planes. Near an edge it can be true without any overlap. */
  mayIntersectSphere(center: ReadOnly<Point3D>, radius: number): boolean {
    if (!(center instanceof Point3D)) checkPlain(center);
    if (radius < 0) throw new OutOfRangeError(`radius must not be negative, but is ${radius}.`);
    for (let k = LEFT; k <= FAR; k++) {
      const { x, y, z, w } = this.sides[k];
      const length = this.normalLengths[k];
      if (length !== 0 && !(x * center.x + y * center.y + z * center.z + w >= -radius * length)) return false;
    }
    return true;
  }

  /** False if the box is empty or wholly outside one of the planes. Near an edge it can be true without any overlap. */
  mayIntersectBounds(bounds: Bounds<ReadOnly<Point3D>>): boolean {
    checkPlain(bounds);
    const { min, max } = bounds;
    if (!(min.x <= max.x && min.y <= max.y && min.z <= max.z)) return false;
    for (let k = LEFT; k <= FAR; k++) {
      const { x, y, z, w } = this.sides[k];
      // A zero component is left out, since zero times an infinite side is NaN.
      const innermost =
        (x === 0 ? 0 : x * (x > 0 ? max.x : min.x)) +
        (y === 0 ? 0 : y * (y > 0 ? max.y : min.y)) +
        (z === 0 ? 0 : z * (z > 0 ? max.z : min.z));
      if (!(innermost + w >= 0)) return false;
    }
    return true;
  }

  /** Returns the tightest right-handed parallel projection, in this depth convention, that holds the volume as `view` sees it. */
  orthographicCrop(view: ReadOnly<AffineTransform | RigidBodyTransform>, out: Matrix4D = new Matrix4D()): Matrix4D {
    affine.setTransform(view);
    for (const corner of this.corners(corners)) affine.transformPoint(corner, corner);
    const { min, max } = enclose(corners, box);
    const depthRange = this.lowestDepth === 0 ? "0..1" : "-1..1";
    const window = { left: min.x, right: max.x, bottom: min.y, top: max.y };
    return orthographicProjection(
      { ...window, near: -max.z, far: -min.z, depthRange, reversedDepth: this.reversedDepth },
      out,
    );
  }

  /**
   * Returns the range matrix of a projected grid, or `null` if nothing between y = `lower` and y = `upper` is in sight.
   * It maps 0..1 in x and y onto the bounds of that part, flattened to y = 0 and seen through `projector`.
   */
  projectedGridRange(
    projector: ReadOnly<Matrix4D>,
    lower: number,
    upper: number,
    out: Matrix4D = new Matrix4D(),
  ): Matrix4D | null {
    if (!(lower <= upper))
      throw new OutOfRangeError(`lower must not be above upper, but they are ${lower} and ${upper}.`);
    const vertices = verticesBetween(this.corners(corners), lower, upper);
    if (vertices.length === 0) return null;
    for (const vertex of vertices) {
      vertex.y = 0;
      if (projector.projectPoint(vertex, vertex) === null) {
        throw new DegenerateError(`${vertex} is level with the projector's eye, so the range has no bounds.`);
      }
    }
    const { min, max } = enclose(vertices, box);
    affine.linear.setDiagonal(max.x - min.x, max.y - min.y, 1);
    affine.translation.set(min.x, min.y, 0);
    return out.setTransform(affine);
  }

  private depthOf(side: number): number {
    return (side === NEAR) === this.reversedDepth ? 1 : this.lowestDepth;
  }

  private isParallel(): boolean {
    const { m30, m31, m32 } = this.clipFromWorld;
    return m30 === 0 && m31 === 0 && m32 === 0;
  }

  private checkFinite(side: number): void {
    if (this.normalLengths[side] !== 0) return;
    throw new DegenerateError(
      side === FAR
        ? "The far plane is at infinity, so it has no corners. perspectiveSlice() gives a projection a finite one."
        : "The near plane is at infinity. If the projection has reversed depth, pass reversedDepth to the Frustum too.",
    );
  }

  /** The line of sight through `clip` lies in the plane of its x and in that of its y. It heads into `ahead`. */
  private alongSight(ahead: ReadOnly<Vector4D>, out: Vector3D): Vector3D {
    const { m00, m01, m02, m10, m11, m12, m30, m31, m32 } = this.clipFromWorld;
    const { x, y } = clip;
    vector.set(m00 - x * m30, m01 - x * m31, m02 - x * m32);
    vector.cross(otherVector.set(m10 - y * m30, m11 - y * m31, m12 - y * m32)).normalize();
    return out.copy(vector.dot(normalOf(ahead, otherVector)) < 0 ? vector.negate() : vector);
  }
}

const matrix = /* @__PURE__ */ new Matrix4D();
const affine = /* @__PURE__ */ new AffineTransform();
const homogeneous = /* @__PURE__ */ new Vector4D();
const otherHomogeneous = /* @__PURE__ */ new Vector4D();
const vector = /* @__PURE__ */ new Vector3D();
const otherVector = /* @__PURE__ */ new Vector3D();
const clip = /* @__PURE__ */ new Point3D();
const box = /* @__PURE__ */ newBounds3D();
const corners: Point3D[] = [];

function setClipXY(window: ReadOnly<Point2D | Point3D>, viewport: Viewport): Point3D {
  plain2D(window);
  checkViewport(viewport);
  clip.x = (2 * (window.x - viewport.x)) / viewport.width - 1;
  clip.y = (2 * (window.y - viewport.y)) / viewport.height - 1;
  return clip;
}

function normalOf(plane: ReadOnly<Vector4D>, out: Vector3D): Vector3D {
  return out.set(plane.x, plane.y, plane.z);
}

function enclose(points: readonly Point3D[], out: Bounds<Point3D>): Bounds<Point3D> {
  out.min.copy(points[0]);
  out.max.copy(points[0]);
  for (const point of points) {
    out.min.min(point);
    out.max.max(point);
  }
  return out;
}

/** Returns the vertices of the part of a frustum between two heights: its corners there, and where its edges cross. */
function verticesBetween(ends: readonly Point3D[], lower: number, upper: number): Point3D[] {
  const vertices = ends.filter(({ y }) => y >= lower && y <= upper).map((corner) => corner.clone());
  for (const [index, start] of ends.entries()) {
    for (const bit of [1, 2, 4]) {
      const end = ends[index | bit];
      for (const height of [lower, upper]) {
        const fraction = (height - start.y) / (end.y - start.y);
        if (fraction > 0 && fraction < 1) vertices.push(start.clone().interpolate(end, fraction));
      }
    }
  }
  return vertices;
}
