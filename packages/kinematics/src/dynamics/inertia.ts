import {
  AXES,
  applied,
  constant,
  dot,
  type Matrix,
  plus,
  product,
  scaled,
  type Transform,
  type Vector,
  ZERO,
} from "../formula/algebra";
import { add, type Scalar, subtract, sum, times } from "../formula/scalar";
import type { LinkInertial } from "../urdf/description";

/** How a rigid body's mass is spread, about the origin of its frame and in its axes. */
export interface Inertia {
  readonly mass: Scalar;
  /** The mass times the centre of mass. */
  readonly moment: Vector;
  readonly tensor: Matrix;
}

/** How many numbers `toNumbers` gives. */
export const INERTIA_SIZE = 10;

/** Returns the mass, the moment, and the tensor's upper triangle row by row. */
export function toNumbers({ mass, moment, tensor }: Inertia): Scalar[] {
  return [mass, ...moment, ...tensor.flatMap((row, i) => row.slice(i))];
}

/** Undoes `toNumbers`. */
export function fromNumbers([mass, x, y, z, xx, xy, xz, yy, yz, zz]: readonly Scalar[]): Inertia {
  const tensor = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  return { mass, moment: [x, y, z], tensor };
}

/** Returns a URDF's inertial in its link's frame. */
export function inertiaOf({ mass, origin, inertia: { ixx, ixy, ixz, iyy, iyz, izz } }: LinkInertial): Inertia {
  return inParent(fromNumbers([mass, ...ZERO, ixx, ixy, ixz, iyy, iyz, izz]), constant(origin));
}

/** Returns the inertia of two bodies that are fixed together. */
export function joined(a: Inertia, b: Inertia): Inertia {
  const others = toNumbers(b);
  return fromNumbers(toNumbers(a).map((number, i) => add(number, others[i])));
}

/** Returns the same inertia in the parent's frame: turned, then shifted by the parallel axis theorem. */
export function inParent({ mass, moment, tensor }: Inertia, { rotation, translation: shift }: Transform): Inertia {
  const turned = applied(rotation, moment);
  const shifted = plus(turned, scaled(shift, mass));
  const spread = AXES.map((i) => times(shift[i], add(turned[i], shifted[i])));
  const half = product(rotation, tensor);
  const entry = (i: number, j: number): Scalar =>
    i === j
      ? sum(dot(half[i], rotation[i]), spread[(i + 1) % 3], spread[(i + 2) % 3])
      : subtract(dot(half[i], rotation[j]), add(times(shift[i], shifted[j]), times(turned[i], shift[j])));
  return fromNumbers([mass, ...shifted, ...AXES.flatMap((i) => AXES.slice(i).map((j) => entry(i, j)))]);
}
