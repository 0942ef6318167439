import { GeometryError, InvalidArgumentError, type ReadOnly, refuseType, Vector3D } from "@orthoframe/core";
import { type Body, CAPSULE, SPHERE, TORUS } from "../solid/body";
import { refuseSolid, Solid3D } from "../solid/solid-3d";
import { collideCapsules, collideWithSphere } from "./closed-forms";
import { Collision3D } from "./collision-3d";
import { ExpandingPolytope } from "./epa";
import { UnsupportedCollisionError } from "./errors";
import { APART, FAR, MEETING, searchDistance, startSimplex } from "./gjk";
import { Pair } from "./pair";
import { settle } from "./settle";
import { Simplex } from "./simplex";
import type { TriangleSolid } from "./triangle-solid";

type Collider = ReadOnly<Solid3D> | TriangleSolid;

/** What bounded queries about one pair take and leave. One that was last used for another pair only costs time. */
export class PairMemory {
  /** The distance above which the caller has no use for the answer. */
  bound = Infinity;
  /** What the last query proved: the distance is no less than this. */
  gap = -Infinity;
  /** The last normal in the first solid's coordinates, which the next query tries first; zero at first. */
  readonly normal = new Vector3D();
}

/**
 * Returns the signed distance between two solids, a witness point on each and the normal from `a` to `b`.
 * Takes any two convex solids, or a torus and a sphere. Throws for another pair, and for a pose that is not finite.
 */
export function collisionBetween(
  a: ReadOnly<Solid3D>,
  b: ReadOnly<Solid3D>,
  out: Collision3D = new Collision3D(),
): Collision3D {
  if (a?.body === undefined) refuseSolid(a);
  if (b?.body === undefined) refuseSolid(b);
  if (!(out instanceof Collision3D)) refuseType("a Collision3D as out", out);
  if (collideInClosedForm(a, b, out)) return out;
  place(a, b);
  startSimplex(pair, simplex);
  finish(a, b, searchDistance(pair, simplex));
  report(out);
  return out;
}

/** Whether two solids touch or overlap, as `collisionBetween` would say or throw. It stops as soon as it knows. */
export function areColliding(a: ReadOnly<Solid3D>, b: ReadOnly<Solid3D>): boolean {
  if (a?.body === undefined) refuseSolid(a);
  if (b?.body === undefined) refuseSolid(b);
  touching.normal.setToZero();
  touching.bound = 0;
  return isWithin(a, b, touching);
}

/** As `collisionBetween`, but returns false and leaves `out` alone as soon as the distance is above `memory.bound`. */
export function collideWithin(a: Collider, b: Collider, memory: PairMemory, out: Collision3D): boolean {
  if (collideInClosedForm(a, b, scratch)) {
    memory.gap = scratch.signedDistance;
    if (memory.gap > memory.bound) return false;
    out.copy(scratch);
    return true;
  }
  place(a, b);
  const outcome = searchFrom(memory);
  if (outcome !== FAR) finish(a, b, outcome);
  remember(memory);
  if (outcome === FAR || memory.gap > memory.bound) return false;
  report(out);
  return true;
}

/** Whether the distance is at most `memory.bound`, which is not negative. It stops as soon as it knows. */
export function isWithin(a: Collider, b: Collider, memory: PairMemory): boolean {
  if (collideInClosedForm(a, b, scratch)) {
    memory.gap = scratch.signedDistance;
    return !(memory.gap > memory.bound);
  }
  place(a, b);
  const margin = pair.a.margin + pair.b.margin;
  const { x, y, z } = pair.middle;
  memory.gap = Math.sqrt(x * x + y * y + z * z) - pair.size - margin;
  if (memory.gap > memory.bound + 2 * pair.tolerance) return false;
  pair.nearBelow = Math.max(memory.bound + margin - pair.noise, pair.noise);
  const outcome = searchFrom(memory);
  if (outcome === MEETING) {
    memory.gap = -Infinity;
    return true;
  }
  if (outcome !== FAR) finish(a, b, outcome);
  remember(memory);
  return !(memory.gap > memory.bound);
}

const pair = /* @__PURE__ */ new Pair();
const simplex = /* @__PURE__ */ new Simplex();
const scratch = /* @__PURE__ */ new Collision3D();
const touching = /* @__PURE__ */ new PairMemory();
let polytope: ExpandingPolytope | undefined;

/** Returns false, writing nothing, if the pair needs a search. */
function collideInClosedForm(a: Collider, b: Collider, out: Collision3D): boolean {
  const bodyA = a.body;
  const bodyB = b.body;
  if (bodyA.form === CAPSULE && bodyB.form === CAPSULE) return collideCapsules(bodyA, bodyB, out);
  if (bodyA.form !== SPHERE && bodyB.form !== SPHERE) return false;
  const solid = bodyB.form === SPHERE ? a : b;
  if (!(solid instanceof Solid3D)) return false;
  if (!(isPlaced(bodyA) && isPlaced(bodyB))) refusePoses(a, b);
  collideWithSphere(solid, bodyB.form === SPHERE ? bodyB : bodyA, out);
  if (bodyB.form !== SPHERE) out.swap();
  return true;
}

function place(a: Collider, b: Collider): void {
  const bodyA = a.body;
  const bodyB = b.body;
  if (bodyA.form === TORUS || bodyB.form === TORUS) throw new UnsupportedCollisionError(a.type, b.type);
  pair.place(bodyA, bodyB);
  // Every entry of both rotations goes into the diagonal, and both translations go into the noise.
  const { m00, m11, m22 } = pair.rotation;
  if (!Number.isFinite(m00 + m11 + m22 + pair.noise)) refusePoses(a, b);
}

/**
 * The remembered normal often proves the placed pair too far. If it does not, the search takes the steps of
 * `collisionBetween`, so that no answer depends on an earlier query, and all agree on solids that touch.
 */
function searchFrom({ bound, normal }: PairMemory): number {
  pair.farAbove = bound + pair.a.margin + pair.b.margin + 2 * pair.tolerance;
  pair.distance = -Infinity;
  if (normal.x !== 0 || normal.y !== 0 || normal.z !== 0) pair.tryDirection(normal, simplex.a);
  if (pair.distance > pair.farAbove) return FAR;
  startSimplex(pair, simplex);
  return searchDistance(pair, simplex);
}

/** Takes a search to its full answer. Solids whose gap is only rounding error touch. */
function finish(a: Collider, b: Collider, outcome: number): void {
  if (outcome !== APART) {
    pair.farAbove = Infinity;
    pair.nearBelow = pair.noise;
    if (outcome === MEETING) {
      polytope ??= new ExpandingPolytope();
      polytope.search(pair, simplex);
    }
    if (!settle(pair, simplex)) refuseToGuess(a, b);
  }
  const margin = pair.a.margin + pair.b.margin;
  if (outcome === MEETING) pair.distance = Math.min(pair.distance, 0);
  else if (pair.distance <= margin + pair.noise) pair.distance = Math.min(pair.distance, margin);
}

function remember(memory: PairMemory): void {
  memory.gap = pair.distance - (pair.a.margin + pair.b.margin);
  memory.normal.x = pair.normal.x;
  memory.normal.y = pair.normal.y;
  memory.normal.z = pair.normal.z;
}

/** Grows the cores' answer by the margins, and takes it out of A's coordinates. */
function report(out: Collision3D): void {
  const { a, b, normal, witness } = pair;
  const { pointOnA, pointOnB } = out;
  const distance = pair.distance - (a.margin + b.margin);
  pointOnA.x = witness.x + a.margin * normal.x;
  pointOnA.y = witness.y + a.margin * normal.y;
  pointOnA.z = witness.z + a.margin * normal.z;
  a.pose.transformPoint(pointOnA, pointOnA);
  const { x, y, z } = a.pose.rotation.transformVector(normal, out.normal);
  pointOnB.x = pointOnA.x + distance * x;
  pointOnB.y = pointOnA.y + distance * y;
  pointOnB.z = pointOnA.z + distance * z;
  out.signedDistance = distance + 0;
}

function isPlaced({ pose: { rotation: r, translation: t } }: Body): boolean {
  return Number.isFinite(r.m00 + r.m01 + r.m02 + r.m10 + r.m11 + r.m12 + r.m20 + r.m21 + r.m22 + t.x + t.y + t.z);
}

function refusePoses(a: Collider, b: Collider): never {
  throw new InvalidArgumentError(`Solids need finite poses to collide, but got ${a} and ${b}.`);
}

function refuseToGuess(a: Collider, b: Collider): never {
  throw new GeometryError("noConvergence", `No answer was found for ${a} and ${b}. Treat them as colliding.`);
}
