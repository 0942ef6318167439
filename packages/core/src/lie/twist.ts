import { Quaternion } from "../orientation/quaternion";
import type { Pose3D } from "../transform/pose-3d";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { Point3D } from "../tuple/point-3d";
import type { Tuple3DJSON } from "../tuple/tuple-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, checkPlain, plain3D } from "../value/arguments";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { SixVector } from "./six-vector";

/** The stored form of a twist. */
export interface TwistJSON {
  linear: Tuple3DJSON;
  angular: Tuple3DJSON;
}

/**
 * The velocity of a rigid body, or a tangent vector of SE(3). As six numbers it is linear, then angular.
 * There is no `applyTransform`: choose `turnAxes` or `turnAxesAndMoveOrigin`.
 */
export class Twist extends SixVector<"Twist"> {
  /** The velocity of the body's point that is at the reference point, in metres a second. */
  readonly linear: Vector3D;
  /** In radians a second. It is the same at every point. */
  readonly angular: Vector3D;

  /** Copies the parts given; the others are zero. */
  constructor(linear?: ReadOnly<Vector3D>, angular?: ReadOnly<Vector3D>) {
    super();
    this.linear = linear === undefined ? new Vector3D() : Vector3D.from(linear);
    this.angular = angular === undefined ? new Vector3D() : Vector3D.from(angular);
  }

  /** Reads six numbers from `offset` on, `linear` first; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Twist {
    return new Twist().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Twist {
    return new Twist(Vector3D.fromJSON(field(json, "linear")), Vector3D.fromJSON(field(json, "angular")));
  }

  /** @internal */
  get head(): Vector3D {
    return this.linear;
  }

  /** @internal */
  get tail(): Vector3D {
    return this.angular;
  }

  clone(): Twist {
    return new Twist().copy(this);
  }

  /** Sets both parts. */
  set(linear: ReadOnly<Vector3D>, angular: ReadOnly<Vector3D>): this {
    scratch.copy(angular);
    this.linear.copy(linear);
    this.angular.copy(scratch);
    return this;
  }

  /**
   * Sets this to the twist that takes a body from the pose `from` to `to` in one second, along a straight line and by
   * the shorter turn. It is taken at the body's origin, so that times a gain it is what a chain needs to close in.
   */
  setDifference(to: ReadOnly<Pose3D>, from: ReadOnly<Pose3D>): this {
    checkPlain(to, from);
    turn.setTimesInverse(to.orientation, from.orientation).toRotationVector(scratch);
    this.linear.setDifference(to.position, from.position);
    this.angular.copy(scratch);
    return this;
  }

  /** Takes this from the source's axes and origin to the target's: `ω′ = R ω`, `v′ = R v + t × ω′`. */
  turnAxesAndMoveOrigin(targetFromSource: ReadOnly<RigidBodyTransform>): this {
    this.turnAxes(targetFromSource.rotation);
    this.linear.add(scratch.setCross(targetFromSource.translation, this.angular));
    return this;
  }

  /** Returns the velocity of the body at `point`, which is measured from the reference point. */
  velocityAt(point: ReadOnly<Point3D>, out: Vector3D = new Vector3D()): Vector3D {
    plain3D(point);
    scratch.assign(point.x, point.y, point.z).setCross(this.angular, scratch);
    return checkOut(out, Vector3D).copy(scratch.add(this.linear));
  }

  toJSON(): TwistJSON {
    return { linear: this.linear.toJSON(), angular: this.angular.toJSON() };
  }

  toString(digits?: number): string {
    const linear = formatTuple(this.linear.toArray(), digits);
    return `Twist(linear ${linear}, angular ${formatTuple(this.angular.toArray(), digits)})`;
  }
}

const turn = /* @__PURE__ */ new Quaternion();
const scratch = /* @__PURE__ */ new Vector3D();
