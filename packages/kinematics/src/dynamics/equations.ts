// The equations of motion, as formulas. Each body's quantities are in its own axes and at its own origin.
import {
  applied,
  cross,
  dot,
  IDENTITY,
  minus,
  plus,
  product,
  readVector,
  scaled,
  transposed,
  type Vector,
  ZERO,
} from "../formula/algebra";
import { add, read, type Scalar, sum, times } from "../formula/scalar";
import type { BodyTree, Member } from "./body-tree";
import { type Inertia, inParent, joined } from "./inertia";

/** A force and a torque, or the two momenta. */
interface Load {
  readonly force: Vector;
  readonly torque: Vector;
}

/** What inverse dynamics is to read. Whatever is left out is zero, and costs nothing. */
export interface Causes {
  readonly gravity?: Float64Array;
  readonly velocities?: Float64Array;
  readonly accelerations?: Float64Array;
  /** The outside force and torque on each body, in its axes and at its origin. */
  readonly wrenches?: Float64Array;
}

/** Returns each joint's torque, by the recursive Newton–Euler algorithm. */
export function inverseDynamics(tree: BodyTree, causes: Causes): Scalar[] {
  const { gravity, velocities, accelerations, wrenches } = causes;
  // To have the root accelerate upwards is to give everything its weight.
  const motions = [{ spin: ZERO, spinRate: ZERO, acceleration: gravity ? minus(ZERO, readVector(gravity, 0)) : ZERO }];
  const loads: Load[] = [{ force: ZERO, torque: ZERO }];
  for (const { body, parent, parentFromBody, column, slide, turn } of tree.members) {
    const [speed, gain] = [velocities, accelerations].map((rates) =>
      rates && column !== undefined ? read(rates, column) : 0,
    );
    const { translation: arm, rotation } = parentFromBody;
    const inBody = (vector: Vector): Vector => applied(transposed(rotation), vector);
    const above = motions[parent];
    const carriedSpin = inBody(above.spin);
    const spin = plus(carriedSpin, scaled(turn, speed));
    const spinRate = plus(inBody(above.spinRate), scaled(turn, gain), cross(carriedSpin, scaled(turn, speed)));
    const acceleration = plus(
      inBody(plus(above.acceleration, cross(above.spinRate, arm), cross(above.spin, cross(above.spin, arm)))),
      scaled(slide, gain),
      cross(spin, scaled(slide, times(2, speed))),
    );
    motions.push({ spin, spinRate, acceleration });

    const { mass, moment, tensor } = tree.inertiaOf(body);
    const force = plus(scaled(acceleration, mass), cross(spinRate, moment), cross(spin, cross(spin, moment)));
    const torque = plus(applied(tensor, spinRate), cross(spin, applied(tensor, spin)), cross(moment, acceleration));
    const outside = (start: number): Vector => (wrenches ? readVector(wrenches, 6 * body + start) : ZERO);
    loads.push({ force: minus(force, outside(0)), torque: minus(torque, outside(3)) });
  }

  const torques = Array<Scalar>(tree.width).fill(0);
  for (const member of tree.members.toReversed()) {
    const { body, parent, column } = member;
    if (column !== undefined) torques[column] = add(torques[column], shareOf(member, loads[body]));
    const { force, torque } = handedUp(member, loads[body]);
    loads[parent] = { force: plus(loads[parent].force, force), torque: plus(loads[parent].torque, torque) };
  }
  return torques;
}

/** Returns the kinetic energy. Torques that give the velocities as accelerations are the joints' momenta. */
export function kineticEnergy(tree: BodyTree, velocities: Float64Array): Scalar {
  const rates = Array.from(velocities, (_, i) => read(velocities, i));
  return times(0.5, dot(rates, inverseDynamics(tree, { accelerations: velocities })));
}

/** Returns the mass matrix row by row, by the composite rigid body algorithm. An entry that is always 0 is a hole. */
export function massMatrix(tree: BodyTree): Scalar[] {
  const { members, width } = tree;
  const entries: Scalar[] = [];
  for (const [member, subtree] of subtreesOf(tree)) {
    if (member.column === undefined) continue;
    let momenta = momentaOf(member, subtree);
    for (let other: Member | undefined = member; other !== undefined; other = members[other.parent - 1]) {
      if (other.column !== undefined) {
        const [at, mirrored] = [member.column * width + other.column, other.column * width + member.column];
        // A mimic and its leader meet on the diagonal, from both sides.
        const share = times(at === mirrored && other !== member ? 2 : 1, shareOf(other, momenta));
        entries[at] = entries[mirrored] = add(entries[at] ?? 0, share);
      }
      momenta = handedUp(other, momenta);
    }
  }
  return entries;
}

/** Returns for each joint the size of the terms in its entry of the mass matrix, which says what is only rounding. */
export function massScales(tree: BodyTree): Scalar[] {
  const scales = Array<Scalar>(tree.width).fill(0);
  for (const [{ column, slide, turn }, { mass, tensor }] of subtreesOf(tree)) {
    if (column === undefined) continue;
    const trace = sum(...tensor.map((row, i) => row[i]));
    scales[column] = sum(scales[column], times(dot(slide, slide), mass), times(dot(turn, turn), trace));
  }
  return scales;
}

/** Returns, row by row, the 3×N matrix that takes joint velocities to the robot's momentum in the root's axes. */
export function momentumMatrix(tree: BodyTree): Scalar[] {
  const { members, width } = tree;
  const rotations = [IDENTITY.rotation];
  for (const { parent, parentFromBody } of members) rotations.push(product(rotations[parent], parentFromBody.rotation));
  const columns = Array<Vector>(width).fill(ZERO);
  for (const [member, subtree] of subtreesOf(tree)) {
    const { body, column } = member;
    if (column === undefined) continue;
    columns[column] = plus(columns[column], applied(rotations[body], momentaOf(member, subtree).force));
  }
  return transposed(columns).flat();
}

/** Gives each member, from the leaves up, with the inertia of all that it carries. */
function* subtreesOf(tree: BodyTree): Generator<[Member, Inertia]> {
  const carried = new Map<number, Inertia>();
  const soFar = (body: number): Inertia => carried.get(body) ?? tree.inertiaOf(body);
  for (const member of tree.members.toReversed()) {
    const subtree = soFar(member.body);
    yield [member, subtree];
    carried.set(member.parent, joined(soFar(member.parent), inParent(subtree, member.parentFromBody)));
  }
}

/** Returns the momenta of `inertia` when the member's joint moves at 1. */
function momentaOf({ slide, turn }: Member, { mass, moment, tensor }: Inertia): Load {
  return {
    force: plus(scaled(slide, mass), cross(turn, moment)),
    torque: plus(applied(tensor, turn), cross(moment, slide)),
  };
}

/** Returns the part of a load that the member's joint bears. */
function shareOf({ slide, turn }: Member, { force, torque }: Load): Scalar {
  return add(dot(slide, force), dot(turn, torque));
}

/** Returns a load on a member as one on its parent. */
function handedUp({ parentFromBody: { rotation, translation } }: Member, load: Load): Load {
  const force = applied(rotation, load.force);
  return { force, torque: plus(applied(rotation, load.torque), cross(translation, force)) };
}
