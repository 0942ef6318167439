import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { Point3D } from "../tuple/point-3d";
import type { Tuple3DJSON } from "../tuple/tuple-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, plain3D } from "../value/arguments";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { SixVector } from "./six-vector";
import type { Twist } from "./twist";

/** The stored form of a wrench. */
export interface WrenchJSON {
  force: Tuple3DJSON;
  torque: Tuple3DJSON;
}

/**
 * A load on a rigid body. As six numbers it is the force, then the torque.
 * There is no `applyTransform`: choose `turnAxes` or `turnAxesAndMoveOrigin`.
 */
export class Wrench extends SixVector<"Wrench"> {
  /** In newtons. It is the same at every point. */
  readonly force: Vector3D;
  /** About the reference point, in newton metres. */
  readonly torque: Vector3D;

  /** Copies the parts given; the others are zero. */
  constructor(force?: ReadOnly<Vector3D>, torque?: ReadOnly<Vector3D>) {
    super();
    this.force = force === undefined ? new Vector3D() : Vector3D.from(force);
    this.torque = torque === undefined ? new Vector3D() : Vector3D.from(torque);
  }

  /** Reads six numbers from `offset` on, `force` first; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Wrench {
    return new Wrench().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Wrench {
    return new Wrench(Vector3D.fromJSON(field(json, "force")), Vector3D.fromJSON(field(json, "torque")));
  }

  /** @internal */
  get head(): Vector3D {
    return this.force;
  }

  /** @internal */
  get tail(): Vector3D {
    return this.torque;
  }

  clone(): Wrench {
    return new Wrench().copy(this);
  }

  /** Sets both parts. */
  set(force: ReadOnly<Vector3D>, torque: ReadOnly<Vector3D>): this {
    scratch.copy(torque);
    this.force.copy(force);
    this.torque.copy(scratch);
    return this;
  }

  /** Takes this from the source's axes and origin to the target's: `f′ = R f`, `τ′ = R τ + t × f′`. */
  turnAxesAndMoveOrigin(targetFromSource: ReadOnly<RigidBodyTransform>): this {
    this.turnAxes(targetFromSource.rotation);
    this.torque.add(scratch.setCross(targetFromSource.translation, this.force));
    return this;
  }

  /** Returns the torque about `point`, which is measured from the reference point. */
  torqueAt(point: ReadOnly<Point3D>, out: Vector3D = new Vector3D()): Vector3D {
    plain3D(point);
    scratch.assign(point.x, point.y, point.z).setCross(this.force, scratch);
    return checkOut(out, Vector3D).copy(scratch.add(this.torque));
  }

  /** Returns the power in watts that this load puts into a body moving at `twist`, taken at the same point. */
  power(twist: ReadOnly<Twist>): number {
    return this.force.dot(twist.linear) + this.torque.dot(twist.angular);
  }

  toJSON(): WrenchJSON {
    return { force: this.force.toJSON(), torque: this.torque.toJSON() };
  }

  toString(digits?: number): string {
    const force = formatTuple(this.force.toArray(), digits);
    return `Wrench(force ${force}, torque ${formatTuple(this.torque.toArray(), digits)})`;
  }
}

const scratch = /* @__PURE__ */ new Vector3D();
