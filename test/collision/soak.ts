// Draws hard pairs of solids, and checks each answer by its certificate alone.
import { Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import {
  areColliding,
  Box3D,
  Capsule3D,
  type Collision3D,
  ConvexPolytope3D,
  Cylinder3D,
  collisionBetween,
  Ellipsoid3D,
  Ramp3D,
  type Solid3D,
  Sphere3D,
} from "@orthoframe/shapes";

/** Numbers in (−1, 1). */
export type Next = () => number;

export const ARRANGEMENTS = ["random", "touching", "coincident", "face-parallel"] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];

/** Errors are fractions of the two solids' size. */
export const TOLERANCE = 1e-6;

export const pick = <T>(next: Next, choices: readonly T[]): T =>
  choices[Math.floor(((next() + 1) / 2) * choices.length)];
const vector = (next: Next, reach: number): Vector3D => new Vector3D(reach * next(), reach * next(), reach * next());
const turn = (next: Next): Quaternion => new Quaternion(next(), next(), next(), next()).normalize();
const quarterTurns = (next: Next): Quaternion => {
  const angle = (): number => pick(next, [0, 1, 2, 3]) * (Math.PI / 2);
  return Quaternion.fromYawPitchRoll(angle(), angle(), angle());
};

function drawSolid(next: Next, scale: number): Solid3D {
  // Equal sizes make features line up, and the small ones make plates and needles.
  const size = (): number => scale * pick(next, [1, 1, 0.5, 0.02, 1.1 + next(), 1.1 + next(), 1.1 + next()]);
  const point = (): Point3D => Point3D.from(vector(next, scale));
  return pick(next, [
    () => new Sphere3D(size()),
    () => new Box3D(size(), size(), size()),
    () => new Capsule3D(size(), size()),
    () => new Cylinder3D(size(), size()),
    () => new Ellipsoid3D(size(), size(), size()),
    () => new Ramp3D(size(), size(), size()),
    () => new ConvexPolytope3D(Array.from({ length: pick(next, [4, 8, 16]) }, point)),
  ])();
}

/** Returns two solids of a scale from 1e-3 to 1e3 metres. */
export function drawPair(next: Next, arrangement: Arrangement): [Solid3D, Solid3D] {
  const scale = 10 ** (3 * next());
  const a = drawSolid(next, scale);
  const b = arrangement === "coincident" && next() > 0 ? a.clone() : drawSolid(next, scale);
  if (arrangement === "face-parallel") {
    const step = (): number => scale * pick(next, [0, 0, 0.25, 0.5, 1, -1, 1.5, 2 * next()]);
    b.pose.set(quarterTurns(next), new Vector3D(step(), step(), step()));
  } else if (arrangement !== "coincident") b.pose.set(turn(next), vector(next, 2 * scale));
  else if (next() > 0.5) b.pose.set(turn(next), new Vector3D());

  if (arrangement === "touching" || (arrangement === "face-parallel" && next() > 0)) {
    const { normal, signedDistance } = collisionBetween(a, b);
    const gap = scale * pick(next, [0, 0, 1e-15, -1e-15, 1e-12, -1e-12, 1e-9, -1e-9, 1e-6, -1e-6]);
    b.pose.translation.add(normal.clone().scale(gap - signedDistance));
  }
  if (next() < -0.5) return [a, b];
  const scene = new RigidBodyTransform(turn(next), vector(next, 3 * scale));
  return [a.applyTransform(scene), b.applyTransform(scene)];
}

function sizeOf(solid: Solid3D): number {
  const { min, max } = solid.boundingBox();
  return min.distance(max);
}

/** How far B's near side is beyond A's far side, along the unit vector `direction`. No distance is less. */
export function gapAlong(a: Solid3D, b: Solid3D, direction: Vector3D): number {
  const [farOnA, nearOnB] = [a.supportPoint(direction), b.supportPoint(direction.clone().negate())];
  return Vector3D.from(nearOnB).sub(Vector3D.from(farOnA)).dot(direction);
}

/**
 * Returns the largest error in the certificate of `answer`; NaN if it holds any. The witnesses bound the distance from
 * one side and the support points from the other. No other direction may show a shallower overlap.
 */
export function certificateError(a: Solid3D, b: Solid3D, answer: Collision3D, next: Next): number {
  const { signedDistance, pointOnA, pointOnB, normal } = answer;
  if (answer.containsNaN()) return Number.NaN;
  const size = (sizeOf(a) + sizeOf(b)) / 2;
  const rivals = [vector(next, 1), vector(next, 0.01).add(normal), normal.clone().negate()];
  const errors = [
    Math.abs(a.signedDistance(pointOnA)),
    Math.abs(b.signedDistance(pointOnB)),
    pointOnA.clone().add(normal.clone().scale(signedDistance)).distance(pointOnB),
    Math.abs(normal.norm() - 1) * size,
    Math.abs(gapAlong(a, b, normal) - signedDistance),
    ...rivals.map((direction) => gapAlong(a, b, direction.normalize()) - signedDistance),
    areColliding(a, b) === answer.colliding ? 0 : Infinity,
  ];
  return Math.max(...errors) / size;
}
