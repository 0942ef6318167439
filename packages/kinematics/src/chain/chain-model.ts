import { Pose3D, RigidBodyTransform, RotationMatrix } from "@orthoframe/core";
import {
  composed,
  constant,
  cross,
  fromColumnMajor,
  minus,
  plus,
  scaled,
  type Transform,
  transposed,
  turnAbout,
  type Vector,
  ZERO,
} from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { read, type Scalar } from "../formula/scalar";
import { tidied } from "../robot/joint-drive";
import type { Joint, JointLimits } from "../urdf/description";
import type { Route, Stretch } from "./route";

/** A step with its column of the Jacobian, and the stretch that follows it. */
interface Stage {
  readonly column: number;
  readonly isSlide: boolean;
  readonly multiplier: number;
  readonly offset: number;
  readonly stretch: RigidBodyTransform;
}

/** How the tip moves, in the base, when one stage's joint moves at 1. */
interface Motion {
  readonly column: number;
  readonly linear: Vector;
  readonly angular: Vector;
}

/** A route as formulas, which give the tip's pose and Jacobian at any positions and move no frame. */
export class ChainModel {
  readonly route: Route;
  /** For each column, the index of its joint in the robot's `jointNames`. */
  readonly jointIndices: readonly number[];
  readonly joints: readonly Joint[];
  readonly jointNames: readonly string[];
  readonly limits: readonly JointLimits[];
  readonly stages: readonly Stage[];
  /** As the last `evaluate` left it: row-major, in the base's axes, at the tip's origin. */
  readonly jacobian: Float64Array;
  /** The rows of the tip's rotation, its position, and the Jacobian. */
  private readonly results: Float64Array;
  /** How far each stage turns or slides. */
  private readonly amounts: Float64Array;
  private readonly velocities: Float64Array;
  private readonly stretches: readonly RigidBodyTransform[];
  /** The stretches that can change. Formulas read their `entries`, and have the others as constants. */
  private readonly adjustable: { stretch: Stretch; folded: RigidBodyTransform; entries: Float64Array }[] = [];
  private readonly pose = new Pose3D();
  private kernel: Kernel | null = null;
  private biasKernel: Kernel | null = null;

  constructor(route: Route) {
    this.route = route;
    this.jointIndices = [...new Set(route.steps.map(({ source }) => source.index))];
    this.joints = this.jointIndices.map((index) => route.mechanism.independentJoints[index]);
    this.jointNames = this.joints.map(({ name }) => name);
    this.limits = this.jointIndices.map((index) => route.mechanism.limits[index]);
    this.stretches = route.stretches.map((stretch) => {
      const folded = tidied(fold(stretch, new RigidBodyTransform()));
      if (stretch.isAdjustable) this.adjustable.push({ stretch, folded, entries: new Float64Array(16) });
      return folded;
    });
    const columns = new Map(this.jointIndices.map((index, column) => [index, column]));
    this.stages = route.steps.map(({ isSlide, source: { index, multiplier, offset } }, place) => {
      return { column: columns.get(index) as number, isSlide, multiplier, offset, stretch: this.stretches[place + 1] };
    });
    this.results = new Float64Array(12 + 6 * this.joints.length);
    this.jacobian = this.results.subarray(12);
    this.amounts = new Float64Array(this.stages.length);
    this.velocities = new Float64Array(this.joints.length);
  }

  /** Sets `out` to where the chain's joints are now, and returns it. */
  readPositions(out: Float64Array): Float64Array {
    const { jointIndices } = this;
    const { positions } = this.route.mechanism.drive;
    for (let i = 0; i < out.length; i++) out[i] = positions[jointIndices[i]];
    return out;
  }

  /** Moves the chain's joints to positions that have been checked. */
  moveTo(positions: Float64Array): void {
    const { jointIndices } = this;
    const { drive, root } = this.route.mechanism;
    root.node.checkInUse();
    for (let i = 0; i < positions.length; i++) drive.positions[jointIndices[i]] = positions[i];
    drive.apply();
  }

  /** Reads again whatever a user can move without a joint position. Call it before a run of `evaluate`. */
  refresh(): void {
    this.route.checkIntact();
    for (let i = 0; i < this.adjustable.length; i++) {
      const { stretch, folded, entries } = this.adjustable[i];
      fold(stretch, folded).toColumnMajor(entries);
    }
  }

  /** Works out the tip's pose and `jacobian` for one position a column. */
  evaluate(positions: Float64Array): void {
    const { amounts, stages } = this;
    for (let i = 0; i < stages.length; i++) {
      const { column, multiplier, offset } = stages[i];
      amounts[i] = multiplier * positions[column] + offset;
    }
    this.kernel ??= new Kernel(this.writePoseAndJacobian());
    this.kernel.run(this.results);
  }

  /** Returns the tip in the base at the positions last evaluated, with w ≥ 0. The next call overwrites it. */
  tipPose(): Pose3D {
    const { pose, results } = this;
    const rotation = baseFromTip;
    rotation.m00 = results[0];
    rotation.m01 = results[1];
    rotation.m02 = results[2];
    rotation.m10 = results[3];
    rotation.m11 = results[4];
    rotation.m12 = results[5];
    rotation.m20 = results[6];
    rotation.m21 = results[7];
    rotation.m22 = results[8];
    rotation.writeQuaternion(pose.orientation);
    pose.position.x = results[9];
    pose.position.y = results[10];
    pose.position.z = results[11];
    return pose;
  }

  /** Sets the six numbers `out` to J̇ times `velocities`, at the positions last evaluated. */
  findBias(velocities: Float64Array, out: Float64Array): void {
    this.velocities.set(velocities);
    this.biasKernel ??= new Kernel(this.writeBias());
    this.biasKernel.run(out);
  }

  private writePoseAndJacobian(): Scalar[] {
    const { tip, motions } = this.writeMotions();
    const [linears, angulars] = [this.joints.map(() => ZERO), this.joints.map(() => ZERO)];
    for (const { column, linear, angular } of motions) {
      linears[column] = plus(linears[column], linear);
      angulars[column] = plus(angulars[column], angular);
    }
    return [...tip.rotation, tip.translation, ...transposed(linears), ...transposed(angulars)].flat();
  }

  private writeBias(): Scalar[] {
    let [linear, angular, carried] = [ZERO, ZERO, ZERO];
    for (const motion of this.writeMotions().motions) {
      const speed = read(this.velocities, motion.column);
      const [sweep, spin] = [scaled(motion.linear, speed), scaled(motion.angular, speed)];
      // The Coriolis term of this joint's motion in the turn of those before it, and its own centripetal term.
      linear = plus(linear, cross(plus(scaled(carried, 2), spin), sweep));
      angular = plus(angular, cross(carried, spin));
      carried = plus(carried, spin);
    }
    return [...linear, ...angular];
  }

  private writeMotions(): { tip: Transform; motions: Motion[] } {
    const adjustable = new Map(this.adjustable.map(({ folded, entries }) => [folded, entries]));
    const formulaOf = (stretch: RigidBodyTransform): Transform => {
      const entries = adjustable.get(stretch);
      return entries === undefined ? constant(stretch) : fromColumnMajor((index) => read(entries, index));
    };
    let tip = formulaOf(this.stretches[0]);
    const axes = this.stages.map(({ isSlide, multiplier, stretch }, i) => {
      const axis = { direction: scaled(transposed(tip.rotation)[2], multiplier), origin: tip.translation };
      const [sine, cosine] = isSlide ? [0, 1] : [read(this.amounts, i, "sine"), read(this.amounts, i, "cosine")];
      const step = {
        rotation: turnAbout(Z, sine, cosine),
        translation: scaled(Z, isSlide ? read(this.amounts, i) : 0),
      };
      tip = composed(composed(tip, step), formulaOf(stretch));
      return axis;
    });
    const motions = this.stages.map(({ column, isSlide }, i) => {
      const { direction, origin } = axes[i];
      if (isSlide) return { column, linear: direction, angular: ZERO };
      return { column, linear: cross(direction, minus(tip.translation, origin)), angular: direction };
    });
    return { tip, motions };
  }
}

const Z: Vector = [0, 0, 1];
const baseFromTip = /* @__PURE__ */ new RotationMatrix();

function fold({ before, start, end, after }: Stretch, out: RigidBodyTransform): RigidBodyTransform {
  return out.setProduct(before, end.transformTo(start)).multiply(after);
}
