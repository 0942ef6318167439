import type { ReadOnly, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import type { TriangleMesh3D } from "@orthoframe/shapes";

/** How a joint may move. A `continuous` joint is a `revolute` one without end stops. */
export type JointType = "revolute" | "continuous" | "prismatic" | "fixed" | "floating" | "planar";

/** A joint's bounds, in radians or metres. Those that do not apply, or are not given, are infinite. */
export interface JointLimits {
  readonly lower: number;
  readonly upper: number;
  /** In radians or metres a second. */
  readonly velocity: number;
  /** In newton metres or newtons. */
  readonly effort: number;
}

/** Makes a joint's position `multiplier` times that of `joint`, plus `offset`. */
export interface JointMimic {
  readonly joint: string;
  readonly multiplier: number;
  readonly offset: number;
}

/** A joint as the URDF describes it. */
export interface Joint {
  readonly name: string;
  readonly type: JointType;
  /** The name of the parent link. */
  readonly parent: string;
  /** The name of the child link. */
  readonly child: string;
  /** The transform from the child link to the parent link when the joint is at zero. */
  readonly origin: ReadOnly<RigidBodyTransform>;
  /** A unit vector in the child link; a planar joint's normal. Zero if the joint has no axis. */
  readonly axis: ReadOnly<Vector3D>;
  readonly limits: JointLimits;
  /** `null` unless the joint follows another. */
  readonly mimic: JointMimic | null;
}

/** A shape about its own origin, in metres. `length` runs along z, and for a capsule leaves out the caps. */
export type LinkGeometry =
  | { readonly type: "box"; readonly size: readonly [x: number, y: number, z: number] }
  | { readonly type: "sphere"; readonly radius: number }
  | { readonly type: "cylinder" | "capsule"; readonly radius: number; readonly length: number }
  | { readonly type: "mesh"; readonly filename: string; readonly scale: readonly [x: number, y: number, z: number] };

/** A run of a mesh's triangles to which the mesh's own file gives one colour. */
export interface MeshColor {
  readonly firstTriangle: number;
  readonly triangleCount: number;
  /** From 0 to 1. */
  readonly color: readonly [red: number, green: number, blue: number, alpha: number];
}

/** One `<visual>` or `<collision>` of a link. */
export interface LinkShape {
  /** The transform from the shape to the link. */
  readonly origin: ReadOnly<RigidBodyTransform>;
  readonly geometry: LinkGeometry;
  /** From 0 to 1, or `null` if no material gives one. */
  readonly color: readonly [red: number, green: number, blue: number, alpha: number] | null;
  /**
   * The triangles of a mesh that `loadRobot` has read: scaled, and before `origin`. Otherwise `null`. Shapes may share
   * one mesh, so clone it before you change it.
   */
  readonly mesh: TriangleMesh3D | null;
  /** The colours that the mesh's file gives; empty if it gives none. */
  readonly meshColors: readonly MeshColor[];
}

/** How a link's mass is spread. */
export interface LinkInertial {
  /** In kilograms. */
  readonly mass: number;
  /** The transform to the link from axes at the centre of mass. */
  readonly origin: ReadOnly<RigidBodyTransform>;
  /** About those axes, in kilogram square metres. */
  readonly inertia: Readonly<Record<"ixx" | "ixy" | "ixz" | "iyy" | "iyz" | "izz", number>>;
}

/** A link as the URDF describes it. */
export interface Link {
  readonly name: string;
  readonly inertial: LinkInertial | null;
  readonly visuals: readonly LinkShape[];
  readonly collisions: readonly LinkShape[];
}

/** An SRDF `<group>`: what its `<chain>`, `<joint>`, `<link>` and `<group>` elements name. */
export interface SrdfGroup {
  readonly name: string;
  readonly chains: readonly (readonly [base: string, tip: string])[];
  readonly joints: readonly string[];
  readonly links: readonly string[];
  readonly subgroups: readonly string[];
}

/** An SRDF `<group_state>`. */
export interface SrdfState {
  readonly name: string;
  readonly group: string;
  readonly positions: Readonly<Record<string, number>>;
}

/** What an SRDF adds to a URDF. */
export interface Semantics {
  readonly disabledPairs: readonly (readonly [string, string])[];
  readonly groups: readonly SrdfGroup[];
  readonly states: readonly SrdfState[];
}

/** A whole file, known to be a tree without mimic loops. Lists are in file order unless they say otherwise. */
export interface RobotDescription {
  readonly name: string;
  readonly rootLink: string;
  readonly links: readonly Link[];
  readonly joints: readonly Joint[];
  /** The joints again, each after the one that carries its parent link. */
  readonly jointsFromRoot: readonly Joint[];
  /** Links that lost a `<collision>` because it could not be read. */
  readonly linksWithLostCollisions: ReadonlySet<string>;
  /** Links whose `<inertial>` could not be read. */
  readonly linksWithLostInertials?: readonly string[];
  readonly warnings: readonly string[];
  /** What `withSemantics` has taken from an SRDF. */
  readonly semantics?: Semantics;
}

/** Whether one number sets a joint of this type. */
export function hasOnePosition(type: JointType): boolean {
  return type === "revolute" || type === "continuous" || type === "prismatic";
}
