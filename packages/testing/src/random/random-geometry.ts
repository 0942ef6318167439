import {
  OutOfRangeError,
  type Point2D,
  type Point3D,
  type Pose2D,
  type Pose3D,
  type Quaternion,
  quote,
  type RigidBodyTransform,
  type UnitVector3D,
  type Vector3D,
} from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import type { LineSegment2D, LineSegment3D } from "@orthoframe/shapes";
import { checkKeys } from "../compare/tolerance";
import * as recipes from "./recipes";
import { OPTION_KEYS, type RandomOptions, readOptions, type Source } from "./source";

/** Random geometry for tests. One seed gives one sequence of values. Not for cryptography. */
export class RandomGeometry {
  private readonly source: Source;

  /** Throws unless `seed` is a whole number. */
  constructor(seed: number, options: RandomOptions = {}) {
    if (!Number.isInteger(seed)) throw new OutOfRangeError(`The seed must be a whole number, but is ${quote(seed)}.`);
    checkKeys(options, OPTION_KEYS);
    this.source = { ...readOptions(options), next: splitMix(seed), keep: (drawn) => drawn };
  }

  /** Returns a uniform number from `min` to `max`. */
  number(min = 0, max = 1): number {
    if (!(Number.isFinite(min) && Number.isFinite(max) && min <= max)) {
      throw new OutOfRangeError(`Expected a finite min that is at most max, but got ${quote(min)} and ${quote(max)}.`);
    }
    return recipes.between(this.source, min, max);
  }

  /** Returns a point of the plane. */
  point2D(): Point2D {
    return recipes.point2D(this.source);
  }

  /** Returns a point of space. */
  point3D(): Point3D {
    return recipes.point3D(this.source);
  }

  /** Returns a vector, which may be zero. */
  vector3D(): Vector3D {
    return recipes.vector3D(this.source);
  }

  /** Returns a direction: uniform on the sphere, or an awkward one at or near an axis. */
  unitVector3D(): UnitVector3D {
    return recipes.unitVector3D(this.source);
  }

  /** Returns a unit quaternion of either sign: a uniform rotation, or an awkward one. */
  quaternion(): Quaternion {
    return recipes.quaternion(this.source);
  }

  /** Returns a rigid transform. */
  rigidBodyTransform(): RigidBodyTransform {
    return recipes.rigidBodyTransform(this.source);
  }

  /** Returns a pose in the plane. */
  pose2D(): Pose2D {
    return recipes.pose2D(this.source);
  }

  /** Returns a pose in space. */
  pose3D(): Pose3D {
    return recipes.pose3D(this.source);
  }

  /** Returns a segment of the plane, which may have no length. */
  lineSegment2D(): LineSegment2D {
    return recipes.lineSegment2D(this.source);
  }

  /** Returns a segment of space, which may have no length. */
  lineSegment3D(): LineSegment3D {
    return recipes.lineSegment3D(this.source);
  }

  /** Returns the 1 to `maxFrames` frames of a new tree, by default up to 8, each after its parent. */
  frameTree(maxFrames?: number): ReferenceFrame[] {
    return recipes.frameTree(maxFrames)(this.source);
  }

  /** Returns positions within the limits, in the order of `robot.jointNames`. A continuous joint stays within ±π. */
  jointPositions(robot: recipes.Jointed): number[] {
    return recipes.jointPositions(robot)(this.source);
  }
}

/** Returns uniform numbers in [0, 1) by the SplitMix64 method, whose neighbouring seeds give unrelated sequences. */
function splitMix(seed: number): () => number {
  let state = BigInt(seed);
  const stir = (bits: bigint, shift: bigint, factor: bigint): bigint =>
    BigInt.asUintN(64, (bits ^ (bits >> shift)) * factor);
  return () => {
    state = BigInt.asUintN(64, state + 0x9e3779b97f4a7c15n);
    const bits = stir(stir(stir(state, 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn), 31n, 1n);
    return Number(bits >> 11n) / 2 ** 53;
  };
}
