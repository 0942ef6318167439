import { GeometryError, InvalidArgumentError, quote, type ReadOnly } from "@orthoframe/core";
import { type Body, CAPSULE, SPHERE, TORUS } from "../solid/body";
import { refuseSolid, type Solid3D } from "../solid/solid-3d";
import { collideCapsules, collideWithSphere } from "./closed-forms";
import { Collision3D } from "./collision-3d";
import { ExpandingPolytope } from "./epa";
import { UnsupportedCollisionError } from "./errors";
import { APART, MEETING, searchDistance, startSimplex, UNDECIDED } from "./gjk";
import { Pair } from "./pair";
import { settle } from "./settle";
import { Simplex } from "./simplex";

/**
 * Returns the signed distance between two solids, a witness point on each and the normal from `a` to `b`.
 * Takes any two convex solids, or a torus and a sphere. Throws for another pair, and for a pose that is not finite.
 */
export function collisionBetween(
  a: ReadOnly<Solid3D>,
  b: ReadOnly<Solid3D>,
  out: Collision3D = new Collision3D(),
): Collision3D {
  const bodyA = a?.body ?? refuseSolid(a);
  const bodyB = b?.body ?? refuseSolid(b);
  if (!(out instanceof Collision3D)) refuseOut(out);
  if (bodyA.form === CAPSULE && bodyB.form === CAPSULE && collideCapsules(bodyA, bodyB, out)) return out;
  if (bodyA.form === SPHERE || bodyB.form === SPHERE) {
    if (!(isPlaced(bodyA) && isPlaced(bodyB))) refusePoses(a, b);
    if (bodyB.form === SPHERE) collideWithSphere(a, bodyB, out);
    else collideWithSphere(b, bodyA, out);
    return bodyB.form === SPHERE ? out : out.swap();
  }

  start(a, b);
  const outcome = searchDistance(pair, simplex, false);
  if (outcome !== APART) {
    if (outcome === MEETING) {
      polytope ??= new ExpandingPolytope();
      polytope.search(pair, simplex);
    }
    if (!settle(pair, simplex)) refuseToGuess(a, b);
  }
  report(out);
  return out;
}

/** Whether two solids touch or overlap. It stops as soon as it knows, and throws where `collisionBetween` does. */
export function areColliding(a: ReadOnly<Solid3D>, b: ReadOnly<Solid3D>): boolean {
  const formA = (a?.body ?? refuseSolid(a)).form;
  const formB = (b?.body ?? refuseSolid(b)).form;
  if (formA !== SPHERE && formB !== SPHERE && !(formA === CAPSULE && formB === CAPSULE)) {
    start(a, b);
    const { x, y, z } = pair.middle;
    const reach = pair.size + pair.a.margin + pair.b.margin + pair.tolerance;
    if (x * x + y * y + z * z > reach * reach) return false;
    const outcome = searchDistance(pair, simplex, true);
    if (outcome !== UNDECIDED) return outcome === MEETING;
  }
  return collisionBetween(a, b, scratch).colliding;
}

const pair = /* @__PURE__ */ new Pair();
const simplex = /* @__PURE__ */ new Simplex();
const scratch = /* @__PURE__ */ new Collision3D();
let polytope: ExpandingPolytope | undefined;

function start(a: ReadOnly<Solid3D>, b: ReadOnly<Solid3D>): void {
  const bodyA = a.body;
  const bodyB = b.body;
  if (bodyA.form === TORUS || bodyB.form === TORUS) throw new UnsupportedCollisionError(a.type, b.type);
  pair.place(bodyA, bodyB);
  // Every entry of both rotations goes into the diagonal, and both translations go into the noise.
  const { m00, m11, m22 } = pair.rotation;
  if (!Number.isFinite(m00 + m11 + m22 + pair.noise)) refusePoses(a, b);
  startSimplex(pair, simplex);
}

/** Grows the cores' answer by the margins, and takes it out of A's coordinates. */
function report(out: Collision3D): void {
  const { a, b, normal, witness } = pair;
  const { pointOnA, pointOnB } = out;
  const distance = pair.distance - a.margin - b.margin;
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

function refuseOut(value: unknown): never {
  throw new InvalidArgumentError(`out must be a Collision3D, but is ${quote(value)}.`);
}

function refusePoses(a: ReadOnly<Solid3D>, b: ReadOnly<Solid3D>): never {
  throw new InvalidArgumentError(`Solids need finite poses to collide, but got ${a} and ${b}.`);
}

function refuseToGuess(a: ReadOnly<Solid3D>, b: ReadOnly<Solid3D>): never {
  throw new GeometryError("noConvergence", `No answer was found for ${a} and ${b}. Treat them as colliding.`);
}
