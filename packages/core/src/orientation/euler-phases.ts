// Three turns (a, b, c) give a quaternion from which two complex numbers can be read: `sum`, of argument (a + c) / 2,
// and `difference`, of argument (a − c) / 2. Their lengths depend on b alone, and one of them vanishes at each gimbal
// lock. Both outer angles come from the same two numbers, so their rounding errors cancel in the rotation however
// near the lock it is.
import type { ReadOnly } from "../value/read-only";
import type { Quaternion } from "./quaternion";

/** A squared length this small beside the other is rounding error: the rotation is at gimbal lock. */
const LOCKED_RATIO = 1e-30;

/** Three axes, with 0 for x, 1 for y and 2 for z, and whether they stay fixed or turn with the body. */
export interface EulerSequence {
  readonly axes: readonly number[];
  readonly extrinsic: boolean;
}

/** Yaw, pitch and roll. */
export const INTRINSIC_ZYX: EulerSequence = { axes: [2, 1, 0], extrinsic: false };

/** Reads the Euler angles of a quaternion. */
class EulerPhases {
  sumRe = 0;
  sumIm = 0;
  differenceRe = 0;
  differenceIm = 0;
  /** The middle angle is `middleFactor · atan2(middleSine, middleCosine)`. */
  middleFactor = 1;
  middleSine = 0;
  middleCosine = 0;

  /** Takes in a quaternion of any length but zero. */
  read(quaternion: ReadOnly<Quaternion>, { axes, extrinsic }: EulerSequence): this {
    components[0] = quaternion.x;
    components[1] = quaternion.y;
    components[2] = quaternion.z;
    const { w } = quaternion;
    const first = components[axes[0]];
    const second = components[axes[1]];
    const remaining = components[3 - axes[0] - axes[1]];
    // Multiplying in the reverse order, as extrinsic turns do, is the same as mirroring the axes.
    const parity = (axes[1] === (axes[0] + 1) % 3) === extrinsic ? -1 : 1;
    const repeats = axes[0] === axes[2];

    const sumRe = repeats ? w : w + parity * second;
    const sumIm = repeats ? first : first + remaining;
    const differenceRe = repeats ? second : w - parity * second;
    const differenceIm = repeats ? parity * remaining : first - remaining;
    const sumSquared = sumRe * sumRe + sumIm * sumIm;
    const differenceSquared = differenceRe * differenceRe + differenceIm * differenceIm;
    this.middleFactor = repeats ? 2 : 1;
    this.middleSine = repeats ? Math.sqrt(differenceSquared) : 2 * (w * second + parity * first * remaining);
    this.middleCosine = Math.sqrt(sumSquared) * (repeats ? 1 : Math.sqrt(differenceSquared));

    // At a lock the lost number copies the other, which makes the last angle 0.
    const sumIsLost = sumSquared < LOCKED_RATIO * differenceSquared;
    const differenceIsLost = differenceSquared < LOCKED_RATIO * sumSquared;
    this.sumRe = sumIsLost ? differenceRe : sumRe;
    this.sumIm = sumIsLost ? differenceIm : sumIm;
    this.differenceRe = differenceIsLost ? sumRe : differenceRe;
    this.differenceIm = differenceIsLost ? sumIm : differenceIm;
    return this;
  }

  first(): number {
    const { sumRe, sumIm, differenceRe, differenceIm } = this;
    return Math.atan2(sumIm * differenceRe + sumRe * differenceIm, sumRe * differenceRe - sumIm * differenceIm);
  }

  second(): number {
    return this.middleFactor * Math.atan2(this.middleSine, this.middleCosine);
  }

  third(): number {
    const { sumRe, sumIm, differenceRe, differenceIm } = this;
    return Math.atan2(sumIm * differenceRe - sumRe * differenceIm, sumRe * differenceRe + sumIm * differenceIm);
  }
}

const components = /* @__PURE__ */ new Float64Array(3);

/** Shared scratch: take the angles straight after `read`. */
export const eulerPhases = /* @__PURE__ */ new EulerPhases();
