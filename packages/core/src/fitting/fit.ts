// Least-squares fits between matched point sets, after Umeyama, IEEE Trans. PAMI 13(4), 1991.

import { DegenerateError, InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { Matrix3D } from "../matrix/matrix-3d";
import { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Point3D } from "../tuple/point-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";
import { bestRotation, checkList, RANK_TOLERANCE, shares } from "./estimation";

type Points = readonly ReadOnly<Point3D>[];

/** A similarity: multiply a source point by `scale`, then apply `transform`. */
export interface SimilarityFit {
  /** Above 0. */
  scale: number;
  /** Applied after the scale. */
  transform: RigidBodyTransform;
}

/**
 * Returns the `targetFromSource` that makes `Σ weights[i] |T source[i] − target[i]|²` least. It never mirrors.
 * Pairs of weight 0 are ignored. Throws for fewer than three pairs, for points in a line, and for one that is not finite.
 */
export function fitRigidTransform(
  target: Points,
  source: Points,
  weights?: ArrayLike<number>,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  return checkOut(out, RigidBodyTransform).copy(fit(target, source, weights, false).transform);
}

/** As `fitRigidTransform`, with a uniform scale too: `Σ weights[i] |T (scale · source[i]) − target[i]|²` is least. */
export function fitSimilarityTransform(target: Points, source: Points, weights?: ArrayLike<number>): SimilarityFit {
  return fit(target, source, weights, true);
}

function fit(target: Points, source: Points, weights: ArrayLike<number> | undefined, isScaled: boolean): SimilarityFit {
  checkList(target, "The target points");
  checkList(source, "The source points");
  if (target.length !== source.length) {
    throw new OutOfRangeError(`A fit needs pairs, but got ${target.length} target and ${source.length} source points.`);
  }
  const weightOf = shares(weights, source.length);
  const count = weightOf.reduce((sum, weight) => sum + (weight > 0 ? 1 : 0), 0);
  if (count < 3) {
    throw new DegenerateError(`A fit needs at least 3 pairs of points with a weight above 0, but got ${count}.`);
  }
  const from = spreadOf(source, weightOf, "source");
  const to = spreadOf(target, weightOf, "target");

  const transform = new RigidBodyTransform();
  const cross = covariance(target, to.centre, source, from.centre, weightOf);
  const agreement = bestRotation(cross, Math.sqrt(from.variance) * Math.sqrt(to.variance), transform.rotation);
  if (agreement === null) {
    throw new DegenerateError(
      "No single rotation fits best. Check that the points are paired in order, and that neither set is mirrored.",
    );
  }
  const scale = isScaled ? agreement / from.variance : 1;
  const moved = transform.transformPoint(from.centre.scale(scale));
  transform.translation.setDifference(to.centre, moved);
  return { scale, transform };
}

/** Returns the centre of the points and their mean squared distance from it; throws if they lie in a line. */
function spreadOf(points: Points, weightOf: Float64Array, name: string): { centre: Point3D; variance: number } {
  // Offsets from one of the points keep their digits, however far from the origin the set is.
  const anchor = points[weightOf.findIndex((weight) => weight > 0)];
  const mean = new Vector3D();
  for (let i = 0; i < points.length; i++) {
    if (weightOf[i] === 0) continue;
    const point = points[i];
    checkPlain(point);
    if (!(Number.isFinite(point?.x) && Number.isFinite(point.y) && Number.isFinite(point.z))) {
      const shown = point instanceof Point3D ? point : quote(point);
      throw new InvalidArgumentError(`The ${name} point ${i} must be a finite Point3D, but is ${shown}.`);
    }
    mean.addScaled(left.setDifference(point, anchor), weightOf[i]);
  }
  const centre = Point3D.from(anchor).add(mean);
  const scatter = covariance(points, centre, points, centre, weightOf);
  const { x: length, y: width } = scatter.symmetricEigendecomposition().eigenvalues;
  const rounding = 4 * Number.EPSILON * Math.hypot(centre.x, centre.y, centre.z);
  if (!(width > RANK_TOLERANCE * length + rounding * rounding)) {
    throw new DegenerateError(`The ${name} points are collinear, which leaves the turn about their line open.`);
  }
  return { centre, variance: scatter.trace() };
}

function covariance(a: Points, aCentre: Point3D, b: Points, bCentre: Point3D, weightOf: Float64Array): Matrix3D {
  const sum = new Matrix3D().setToZero();
  for (let i = 0; i < a.length; i++) {
    if (weightOf[i] === 0) continue;
    left.setDifference(a[i], aCentre).scale(weightOf[i]);
    sum.add(term.setOuterProduct(left, right.setDifference(b[i], bCentre)));
  }
  return sum;
}

const left = /* @__PURE__ */ new Vector3D();
const right = /* @__PURE__ */ new Vector3D();
const term = /* @__PURE__ */ new Matrix3D();
