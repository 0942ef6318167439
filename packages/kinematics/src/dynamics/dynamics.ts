import {
  INSPECT,
  InvalidArgumentError,
  Matrix3D,
  OutOfRangeError,
  Point3D,
  quote,
  SingularMatrixError,
  Vector3D,
  Wrench,
} from "@orthoframe/core";
import {
  checkFrame,
  checkSameFrame,
  type Framed,
  type FrameNode,
  FrameVector3D,
  type Open,
  type ReferenceFrame,
  ReferenceFrameMismatchError,
} from "@orthoframe/frames";
import { constant } from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { checkLength, readJointValues, refuseArgument } from "../robot/joint-values";
import type { Mechanism } from "../robot/mechanism";
import type { RobotDescription } from "../urdf/description";
import { BodyTree } from "./body-tree";
import { type Causes, inverseDynamics, kineticEnergy, massMatrix, massScales, momentumMatrix } from "./equations";
import { fromNumbers, inParent } from "./inertia";

/** The mass matrix's formula grows with the square of this. */
const MAX_MATRIX_JOINTS = 300;

/**
 * How a robot's masses answer to torques; make it with `robot.dynamics(gravity)`. It works at the robot's current
 * positions, and its arrays are in the order of `robot.jointNames`. The root link is held still, and floating and planar
 * joints are held where they are. A mimic is a rigid coupling, whose torque is part of its leader's. There is no friction.
 */
export class Dynamics {
  /** The acceleration of free fall, in metres a second squared. It is a copy, in its own frame, that you may change. */
  readonly gravity: FrameVector3D;
  private readonly tree: BodyTree;
  private readonly jointNames: readonly string[];
  private readonly causes: Required<Causes>;
  private readonly stagedWrenches: Float64Array;
  private readonly unknowns: Float64Array;
  private readonly scales: Float64Array;
  private factors: Float64Array | null = null;
  private readonly gravityKernel = new Kernel(() => inverseDynamics(this.tree, { gravity: this.causes.gravity }));
  private readonly torquesKernel = new Kernel(() => inverseDynamics(this.tree, this.causes));
  private readonly energyKernel = new Kernel(() => [kineticEnergy(this.tree, this.causes.velocities)]);
  private readonly massKernel = new Kernel(() => massMatrix(this.tree));
  private readonly scalesKernel = new Kernel(() => massScales(this.tree));
  private readonly momentumKernel = new Kernel(() => momentumMatrix(this.tree));

  /** @internal */
  constructor(
    description: RobotDescription,
    private readonly mechanism: Mechanism,
    gravity: Framed<Open, Vector3D>,
  ) {
    if (!(gravity?.value instanceof Vector3D)) refuseArgument("FrameVector3D", gravity);
    const [lost] = description.linksWithLostInertials ?? [];
    if (lost !== undefined) {
      throw new InvalidArgumentError(`The <inertial> of link ${quote(lost)} could not be read. See robot.warnings.`);
    }
    this.gravity = new FrameVector3D(gravity.frame).copy(gravity);
    this.tree = new BodyTree(description, mechanism);
    this.jointNames = mechanism.independentJoints.map(({ name }) => name);
    this.unknowns = new Float64Array(this.jointNames.length);
    this.scales = this.unknowns.slice();
    const wrenches = new Float64Array(6 * (this.tree.members.length + 1));
    const [velocities, accelerations] = [this.unknowns.slice(), this.unknowns.slice()];
    this.causes = { gravity: new Float64Array(3), velocities, accelerations, wrenches };
    this.stagedWrenches = wrenches.slice();
    this.readGravity();
  }

  /** Returns the torques, or forces, that hold the robot still against gravity alone. */
  gravityTorques(out: Float64Array = new Float64Array(this.unknowns.length)): Float64Array {
    checkLength(out, this.unknowns.length, "joint");
    this.readGravity();
    this.gravityKernel.run(out);
    return out;
  }

  /** Returns the torques, or forces, that give the joints `accelerations`, under gravity and the external wrenches. */
  torques(
    velocities: ArrayLike<number>,
    accelerations: ArrayLike<number>,
    out: Float64Array = new Float64Array(this.unknowns.length),
  ): Float64Array {
    checkLength(out, this.unknowns.length, "joint");
    readJointValues(velocities, this.jointNames, this.causes.velocities);
    readJointValues(accelerations, this.jointNames, this.causes.accelerations);
    this.readGravity();
    this.torquesKernel.run(out);
    return out;
  }

  /** Returns the symmetric N×N mass matrix, row by row. */
  massMatrix(out: Float64Array = new Float64Array(this.matrixSize())): Float64Array {
    checkLength(out, this.matrixSize(), "entry of the mass matrix");
    this.massKernel.run(out.fill(0));
    return out;
  }

  /** Returns the accelerations that `torques` give: it undoes `torques()`. Throws if a joint moves no mass. */
  accelerations(
    velocities: ArrayLike<number>,
    torques: ArrayLike<number>,
    out: Float64Array = new Float64Array(this.unknowns.length),
  ): Float64Array {
    const { unknowns, scales } = this;
    checkLength(out, unknowns.length, "joint");
    readJointValues(torques, this.jointNames, unknowns);
    const bias = this.torques(velocities, scales.fill(0), scales);
    for (let i = 0; i < unknowns.length; i++) unknowns[i] -= bias[i];
    this.factors ??= new Float64Array(this.matrixSize());
    this.scalesKernel.run(scales);
    const weightless = solveInPlace(this.massMatrix(this.factors), scales, unknowns);
    if (weightless >= 0) {
      throw new SingularMatrixError(
        `Joint ${quote(this.jointNames[weightless])} moves no mass of its own, so its acceleration has no answer. ` +
          "Give its link an <inertial>, or a payload.",
      );
    }
    for (let i = 0; i < unknowns.length; i++) out[i] = unknowns[i];
    return out;
  }

  /** Returns the kinetic energy at joint `velocities`, in joules. */
  kineticEnergy(velocities: ArrayLike<number>): number {
    readJointValues(velocities, this.jointNames, this.causes.velocities);
    this.energyKernel.run(energy);
    return energy[0];
  }

  /**
   * Returns the 3×N matrix, row by row, that takes joint velocities to the velocity of the centre of mass in the root's
   * axes. Payloads count. It is `null` if there is no mass.
   */
  centerOfMassJacobian(out: Float64Array = new Float64Array(3 * this.unknowns.length)): Float64Array | null {
    checkLength(out, 3 * this.unknowns.length, "entry of the Jacobian");
    if (this.tree.totalMass === 0) return null;
    this.momentumKernel.run(out);
    for (let i = 0; i < out.length; i++) out[i] /= this.tree.totalMass;
    return out;
  }

  /**
   * Replaces the loads that the surroundings put on the robot with copies of `wrenches`. Each acts on the link that its
   * frame is or hangs on, at that frame's origin and in its axes, and so turns with the link. Other frames throw.
   */
  setExternalWrenches(wrenches: readonly Framed<Open, Wrench>[]): this {
    if (!Array.isArray(wrenches)) refuseArgument("list of FrameWrench", wrenches);
    const staged = this.stagedWrenches.fill(0);
    for (let i = 0; i < wrenches.length; i++) {
      const wrench = wrenches[i];
      if (!(wrench?.value instanceof Wrench)) refuseArgument("FrameWrench", wrench);
      const { body, bodyNode } = this.tree.seatOf(this.linkOf(wrench.frame).frame.name);
      const bodyFromFrame = wrench.frame.node.transformTo(bodyNode);
      const start = 6 * body;
      bodyFromFrame.transformVector(wrench.value.force, force);
      bodyFromFrame.transformVector(wrench.value.torque, torque).add(vector.setCross(bodyFromFrame.translation, force));
      if (!(force.isFinite() && torque.isFinite())) refuseInfinite("A wrench", wrench);
      staged[start] += force.x;
      staged[start + 1] += force.y;
      staged[start + 2] += force.z;
      staged[start + 3] += torque.x;
      staged[start + 4] += torque.y;
      staged[start + 5] += torque.z;
    }
    this.causes.wrenches.set(staged);
    return this;
  }

  /**
   * Has the link that the frame of `centerOfMass` is or hangs on carry `mass` kilograms, in place of its last payload.
   * A mass of 0 takes it away. `inertia` is about the centre of mass, in the same frame; without it, it is a point.
   */
  setPayload(mass: number, centerOfMass: Framed<Open, Point3D>, inertia?: Framed<Open, Matrix3D>): this {
    if (!(Number.isFinite(mass) && mass >= 0)) {
      throw new OutOfRangeError(`A payload's mass must be a finite number from 0 up, but is ${quote(mass)}.`);
    }
    if (!(centerOfMass?.value instanceof Point3D)) refuseArgument("FramePoint3D", centerOfMass);
    const link = this.linkOf(centerOfMass.frame);
    if (inertia !== undefined) {
      if (!(inertia?.value instanceof Matrix3D)) refuseArgument("FrameMatrix3D", inertia);
      checkSameFrame(centerOfMass.frame, inertia.frame);
    }
    const tensor = inertia?.value.clone() ?? new Matrix3D().setToZero();
    const { m00, m01, m02, m11, m12, m22 } = tensor;
    const rounding = 1e-6 * (m00 + m11 + m22);
    if (!(Math.min(m00, m11, m22) >= -rounding && tensor.epsilonEquals(tensor.clone().transpose(), rounding))) {
      throw new InvalidArgumentError(`An inertia must be symmetric, with no negative moment, but is ${inertia}.`);
    }
    const linkFromCenter = centerOfMass.frame.node.transformTo(link).clone();
    linkFromCenter.appendTranslation(Vector3D.from(centerOfMass.value));
    if (!linkFromCenter.translation.isFinite()) refuseInfinite("A centre of mass", centerOfMass);
    const payload = fromNumbers([mass, 0, 0, 0, m00, m01, m02, m11, m12, m22]);
    this.tree.setPayload(link.frame.name, inParent(payload, constant(linkFromCenter)));
    return this;
  }

  /** Returns the size and the gravity as readable text. */
  toString(): string {
    return `Dynamics(${this.jointNames.length} joints, gravity ${this.gravity})`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private readGravity(): void {
    const { gravity } = this;
    const { root } = this.mechanism;
    root.node.checkInUse();
    const { x, y, z } =
      gravity.frame === root
        ? gravity.value
        : gravity.frame.node.transformTo(root.node).transformVector(gravity.value, vector);
    if (!Number.isFinite(x + y + z)) refuseInfinite("Gravity", gravity);
    const inRoot = this.causes.gravity;
    inRoot[0] = x;
    inRoot[1] = y;
    inRoot[2] = z;
  }

  private linkOf(frame: ReferenceFrame): FrameNode {
    const link = this.mechanism.carrierOf(checkFrame(frame));
    if (link !== null) return link;
    const advice = "Express it in the link that it acts on, or in a frame that hangs on that link.";
    throw new ReferenceFrameMismatchError(this.mechanism.root, frame, advice);
  }

  private matrixSize(): number {
    const count = this.tree.members.length;
    if (count <= MAX_MATRIX_JOINTS) return this.unknowns.length * this.unknowns.length;
    throw new OutOfRangeError(
      `A mass matrix takes up to ${MAX_MATRIX_JOINTS} moving joints, but the robot has ${count}.`,
    );
  }
}

const force = /* @__PURE__ */ new Vector3D();
const torque = /* @__PURE__ */ new Vector3D();
const vector = /* @__PURE__ */ new Vector3D();
const energy = /* @__PURE__ */ new Float64Array(1);

function refuseInfinite(what: string, value: unknown): never {
  throw new InvalidArgumentError(`${what} must be finite in the robot's frames, but is ${value}.`);
}

/**
 * Solves `matrix · x = vector` into `vector`, by elimination from the last joint to the first, which keeps the zeros
 * between the branches of a tree. Returns −1, or else a row whose pivot is lost in the rounding of its scale.
 */
function solveInPlace(matrix: Float64Array, scales: Float64Array, vector: Float64Array): number {
  const size = vector.length;
  for (let last = size - 1; last >= 0; last--) {
    const pivot = matrix[last * size + last];
    if (!(pivot > 1e-13 * Math.abs(scales[last]))) return last;
    for (let row = 0; row < last; row++) {
      const ratio = matrix[last * size + row] / pivot;
      if (ratio === 0) continue;
      for (let column = 0; column <= row; column++) matrix[row * size + column] -= ratio * matrix[last * size + column];
      vector[row] -= ratio * vector[last];
    }
  }
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < row; column++) vector[row] -= matrix[row * size + column] * vector[column];
    vector[row] /= matrix[row * size + row];
  }
  return -1;
}
