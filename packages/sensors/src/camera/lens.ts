import type { Point2D, ReadOnly, Vector3D } from "@orthoframe/core";
import { firstRoot } from "./first-root";

/** A lens model, named as in a CameraInfo. A `"pinhole"` does not distort. */
export type LensModel = "pinhole" | "plumb_bob" | "rational_polynomial" | "equidistant";

/** The entries of a camera matrix, in pixels. */
export type Intrinsics = Readonly<Record<"fx" | "fy" | "cx" | "cy" | "skew", number>>;

/** The square of the last step of Newton's method. The miss after that step is about as small: under 1e-10 px. */
const LAST_STEP_SQUARED = 1e-15;
const MAX_EVALUATIONS = 100;

/**
 * Takes directions to pixels and back. A direction first becomes a point (a, b) of a plane: (x, y) / z, or for a fisheye
 * the angle from the axis, laid along (x, y). With s = a² + b², every model then scales that point by a ratio of
 * polynomials in s, and adds a tangential part.
 */
export class Lens {
  private readonly fx: number = 0;
  private readonly fy: number = 0;
  private readonly cx: number = 0;
  private readonly cy: number = 0;
  private readonly skew: number = 0;
  private readonly isFisheye: boolean;
  private readonly n1: number = 0;
  private readonly n2: number = 0;
  private readonly n3: number = 0;
  private readonly n4: number = 0;
  private readonly d1: number = 0;
  private readonly d2: number = 0;
  private readonly d3: number = 0;
  private readonly p1: number = 0;
  private readonly p2: number = 0;
  /** The s at which the image stops growing outwards, or the ratio has a pole. */
  private readonly fold: number = 0;

  constructor({ fx, fy, cx, cy, skew }: Intrinsics, model: LensModel = "pinhole", distortion: readonly number[] = []) {
    [this.fx, this.fy, this.cx, this.cy, this.skew] = [fx, fy, cx, cy, skew];
    this.isFisheye = model === "equidistant";
    const d = Array.from({ length: 8 }, (_, i) => distortion[i] ?? 0);
    if (this.isFisheye) [this.n1, this.n2, this.n3, this.n4] = d;
    else [this.n1, this.n2, this.p1, this.p2, this.n3, this.d1, this.d2, this.d3] = d;

    // The slope of r N(r²) / D(r²) has the sign of N D + 2 s (N′ D − N D′).
    const denominator = [1, this.d1, this.d2, this.d3];
    const slope = new Array<number>(8).fill(0);
    for (const [i, above] of [1, this.n1, this.n2, this.n3, this.n4].entries()) {
      for (const [j, below] of denominator.entries()) slope[i + j] += (1 + 2 * (i - j)) * above * below;
    }
    this.fold = Math.min(firstRoot(slope), firstRoot(denominator), this.isFisheye ? (Math.PI / 2) ** 2 : Infinity);
  }

  /** Sets `out` to the pixel of `direction`. Returns false, with `out` untouched, behind the camera or past the fold. */
  project(direction: ReadOnly<Vector3D>, out: Point2D): boolean {
    const { x, y, z } = direction;
    if (!(z > 0)) return false;
    let scale = 1 / z;
    if (this.isFisheye === true) {
      const radius = Math.sqrt(x * x + y * y);
      if (radius > 0) scale = Math.atan(radius * scale) / radius;
    }
    const a = x * scale;
    const b = y * scale;
    const s = a * a + b * b;
    if (!(s < this.fold)) return false;
    const { p1, p2 } = this;
    const above = 1 + s * (this.n1 + s * (this.n2 + s * (this.n3 + s * this.n4)));
    const gain = above / (1 + s * (this.d1 + s * (this.d2 + s * this.d3))) + 2 * (p1 * b + p2 * a);
    const bentB = gain * b + p1 * s;
    out.x = this.fx * (gain * a + p2 * s) + this.skew * bentB + this.cx;
    out.y = this.fy * bentB + this.cy;
    return true;
  }

  /** Sets `out` to the direction with z = 1 that `project` takes to `pixel`. Returns false, and spoils `out`, if there is none. */
  unproject(pixel: ReadOnly<Point2D>, out: Vector3D): boolean {
    out.y = (pixel.y - this.cy) / this.fy;
    out.x = (pixel.x - this.cx - this.skew * out.y) / this.fx;
    out.z = 1;
    return this.isFisheye === true ? this.undistortFisheye(out) : this.undistort(out);
  }

  /** Newton's method from the axis. A step is halved until it stays short of the fold and gets closer. */
  private undistort(point: Vector3D): boolean {
    const { n1, n2, n3, d1, d2, d3, p1, p2, fold } = this;
    const { x: goalA, y: goalB } = point;
    let least = Infinity;
    let bestA = 0;
    let bestB = 0;
    let stepA = goalA;
    let stepB = goalB;
    for (let left = MAX_EVALUATIONS; left > 0; left--) {
      const a = bestA + stepA;
      const b = bestB + stepB;
      const s = a * a + b * b;
      const inverse = 1 / (1 + s * (d1 + s * (d2 + s * d3)));
      const radial = (1 + s * (n1 + s * (n2 + s * n3))) * inverse;
      const gain = radial + 2 * (p1 * b + p2 * a);
      const missA = gain * a + p2 * s - goalA;
      const missB = gain * b + p1 * s - goalB;
      const miss = missA * missA + missB * missB;
      const slope = 2 * inverse * (n1 + s * (2 * n2 + s * 3 * n3) - radial * (d1 + s * (2 * d2 + s * 3 * d3)));
      const aa = gain + a * (slope * a + 4 * p2);
      const bb = gain + b * (slope * b + 4 * p1);
      const ab = slope * a * b + 2 * (p1 * a + p2 * b);
      const determinant = aa * bb - ab * ab;
      if (!(s < fold && miss < least && determinant > 0)) {
        stepA /= 2;
        stepB /= 2;
        continue;
      }
      least = miss;
      bestA = a;
      bestB = b;
      stepA = (ab * missB - bb * missA) / determinant;
      stepB = (ab * missA - aa * missB) / determinant;
      if (stepA * stepA + stepB * stepB > LAST_STEP_SQUARED) continue;
      point.x = a + stepA;
      point.y = b + stepB;
      return true;
    }
    return false;
  }

  /** Newton's method on the angle from the axis, which bisects when it would leave the angles not yet ruled out. */
  private undistortFisheye(point: Vector3D): boolean {
    const { n1, n2, n3, n4 } = this;
    const goal = Math.sqrt(point.x * point.x + point.y * point.y);
    let low = 0;
    let high = Math.sqrt(this.fold);
    let angle = goal;
    for (let left = MAX_EVALUATIONS; left > 0 && goal > 0; left--) {
      if (!(angle > low && angle < high)) angle = (low + high) / 2;
      const s = angle * angle;
      const miss = angle * (1 + s * (n1 + s * (n2 + s * (n3 + s * n4)))) - goal;
      const step = miss / (1 + s * (3 * n1 + s * (5 * n2 + s * (7 * n3 + s * 9 * n4))));
      if (step * step <= LAST_STEP_SQUARED) {
        const scale = Math.tan(angle - step) / goal;
        point.x *= scale;
        point.y *= scale;
        return scale > 0;
      }
      if (miss < 0) low = angle;
      else high = angle;
      angle -= step;
    }
    return goal === 0;
  }
}
