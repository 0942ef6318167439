import { Pose3D, RigidBodyTransform } from "@orthoframe/core";
import type { FrameNode, ReferenceFrame } from "@orthoframe/frames";
import {
  applied,
  composed,
  cross,
  dot,
  entriesOf,
  IDENTITY,
  inverted,
  minus,
  plus,
  scaled,
  setFromEntries,
  type Transform,
  transposed,
  type Vector,
  ZERO,
} from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { read, type Scalar } from "../formula/scalar";
import type { Mechanism } from "../robot/mechanism";
import type { Joint, JointLimits } from "../urdf/description";
import { ChainEnd } from "./chain-end";

/** A joint on the way that one number sets, which is `multiplier` times the position in `column`, plus `offset`. */
interface Stage {
  readonly joint: Joint;
  readonly column: number;
  readonly multiplier: number;
  readonly offset: number;
}

/** How the tip moves, in the base, when one stage's column moves at 1. */
interface Motion {
  readonly column: number;
  readonly linear: Vector;
  readonly angular: Vector;
}

/** The way between two frames as formulas, which give the tip's pose and Jacobian at any positions and move no frame. */
export class ChainModel {
  readonly base: ChainEnd;
  readonly tip: ChainEnd;
  /** Every joint from the base to the tip. The first `upwardCount` are passed from child to parent. */
  readonly path: readonly Joint[];
  readonly stages: Stage[] = [];
  /** The independent joint of each column. */
  readonly joints: readonly Joint[];
  readonly jointNames: readonly string[];
  readonly limits: readonly JointLimits[];
  /** As the last `evaluate` left it: row-major, in the base's axes, at the tip's origin. */
  readonly jacobian: Float64Array;
  /** The joint velocities v that `twist` and `bias` read. */
  readonly velocities: Float64Array;
  /** These give the six numbers J v and J̇ v, at the positions last evaluated. */
  readonly twist = new Kernel(() => this.writeTwist());
  readonly bias = new Kernel(() => this.writeBias());
  private readonly upwardCount: number;
  /** For each column, the index of its joint in the robot's `jointNames`. */
  private readonly jointIndices: readonly number[];
  /** How far each stage turns or slides. */
  private readonly amounts: Float64Array;
  /** The entries of the tip's transform, and the Jacobian. */
  private readonly results: Float64Array;
  private readonly kernel = new Kernel(() => this.writePoseAndJacobian());
  private readonly pose = new Pose3D();

  constructor(
    readonly mechanism: Mechanism,
    base: ReferenceFrame,
    tip: ReferenceFrame,
  ) {
    this.base = new ChainEnd(mechanism, base);
    this.tip = new ChainEnd(mechanism, tip);
    const fork = this.base.link.commonAncestor(this.tip.link) as FrameNode;
    const upwards = mechanism.jointsUpTo(this.base.link, fork);
    this.upwardCount = upwards.length;
    this.path = [...upwards, ...mechanism.jointsUpTo(this.tip.link, fork).reverse()];

    const columns = new Map<number, number>();
    for (const joint of this.path) {
      const source = mechanism.sourceOf(joint);
      if (source === undefined) continue;
      const column = columns.get(source.index) ?? columns.size;
      columns.set(source.index, column);
      this.stages.push({ joint, column, multiplier: source.multiplier, offset: source.offset });
    }
    this.jointIndices = [...columns.keys()];
    this.joints = this.jointIndices.map((index) => mechanism.independentJoints[index]);
    this.jointNames = this.joints.map(({ name }) => name);
    this.limits = this.jointIndices.map((index) => mechanism.limits[index]);
    this.results = new Float64Array(12 + 6 * columns.size);
    this.jacobian = this.results.subarray(12);
    this.amounts = new Float64Array(this.stages.length);
    this.velocities = new Float64Array(columns.size);
  }

  /** Sets `out` to where the chain's joints are now, and returns it. */
  readPositions(out: Float64Array): Float64Array {
    const { jointIndices } = this;
    const { positions } = this.mechanism.drive;
    for (let i = 0; i < out.length; i++) out[i] = positions[jointIndices[i]];
    return out;
  }

  /** Moves the chain's joints to positions that have been checked. */
  moveTo(positions: Float64Array): void {
    const { jointIndices } = this;
    const { drive, root } = this.mechanism;
    root.node.checkInUse();
    for (let i = 0; i < positions.length; i++) drive.positions[jointIndices[i]] = positions[i];
    drive.apply();
  }

  /** Reads again whatever a user can move without a joint position. Call it before a run of `evaluate`. */
  refresh(): void {
    this.base.refresh();
    this.tip.refresh();
  }

  /** Works out the tip's pose and `jacobian` for one position a column. */
  evaluate(positions: Float64Array): void {
    const { amounts, stages } = this;
    for (let i = 0; i < stages.length; i++) {
      const { column, multiplier, offset } = stages[i];
      amounts[i] = multiplier * positions[column] + offset;
    }
    this.kernel.run(this.results);
  }

  /** Returns the tip in the base at the positions last evaluated, with w ≥ 0. The next call overwrites it. */
  tipPose(): Pose3D {
    const { pose, results } = this;
    setFromEntries(baseFromTip, results, 0);
    baseFromTip.rotation.writeQuaternion(pose.orientation);
    pose.position.x = results[9];
    pose.position.y = results[10];
    pose.position.z = results[11];
    return pose;
  }

  private writePoseAndJacobian(): Scalar[] {
    const { tip, motions } = this.writeMotions();
    const [linears, angulars] = [this.joints.map(() => ZERO), this.joints.map(() => ZERO)];
    for (const { column, linear, angular } of motions) {
      linears[column] = plus(linears[column], linear);
      angulars[column] = plus(angulars[column], angular);
    }
    return [entriesOf(tip), ...transposed(linears), ...transposed(angulars)].flat();
  }

  private writeTwist(): Scalar[] {
    const speeds = this.joints.map((_, column) => read(this.velocities, column));
    const rowOf = (row: number): Vector => speeds.map((_, column) => read(this.jacobian, row * speeds.length + column));
    return [0, 1, 2, 3, 4, 5].map((row) => dot(rowOf(row), speeds));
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
    const axes: { direction: Vector; origin: Vector }[] = [];
    // The rigid stretch since the last stage is kept apart, so that its constants fold into one transform.
    let [pose, stretch] = [IDENTITY, inverted(this.base.formula())];
    for (const [place, joint] of this.path.entries()) {
      const isUpwards = place < this.upwardCount;
      const stage = this.stages[axes.length];
      const slot = stage?.joint === joint ? axes.length : undefined;
      const [origin, motion] = this.mechanism.drive.factorsOf(joint, this.amounts, slot);
      if (!isUpwards) stretch = composed(stretch, origin);
      if (slot !== undefined) {
        pose = composed(pose, stretch);
        const axis = scaled(joint.axis.toArray(), isUpwards ? -stage.multiplier : stage.multiplier);
        axes.push({ direction: applied(pose.rotation, axis), origin: pose.translation });
        [pose, stretch] = [composed(pose, isUpwards ? inverted(motion) : motion), IDENTITY];
      }
      if (isUpwards) stretch = composed(stretch, inverted(origin));
    }
    const tip = composed(pose, composed(stretch, this.tip.formula()));
    const motions = this.stages.map(({ column, joint }, i) => {
      const { direction, origin } = axes[i];
      if (joint.type === "prismatic") return { column, linear: direction, angular: ZERO };
      return { column, linear: cross(direction, minus(tip.translation, origin)), angular: direction };
    });
    return { tip, motions };
  }
}

const baseFromTip = /* @__PURE__ */ new RigidBodyTransform();
