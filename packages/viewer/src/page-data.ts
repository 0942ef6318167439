// What a scene hands to its page, as JSON. Frames are given by their index in `frames`.
import type { MeshColor, RobotData } from "@orthoframe/kinematics";
import type { Solid3D } from "@orthoframe/shapes";
import type { Style } from "./style";

export type Triple = [x: number, y: number, z: number];

/** A translation, then a quaternion. */
export type PoseNumbers = [x: number, y: number, z: number, qx: number, qy: number, qz: number, qw: number];

export interface FrameData extends Style {
  name: string;
  /** Lower than this frame's own index, or −1 for a root. */
  parent: number;
  /** In the parent. */
  pose: PoseNumbers;
  /** Whether the link to the parent stands in for a part of a robot that is not drawn. */
  isBone?: boolean;
}

export type Figure =
  | { kind: "dot"; at: Triple }
  | { kind: "arrow"; to: Triple }
  | { kind: "axes"; pose: PoseNumbers }
  | { kind: "path"; points: Triple[]; isFilled: boolean }
  | { kind: "line"; point: Triple; direction: Triple; isRay: boolean }
  | { kind: "plane"; point: Triple; normal: Triple }
  | { kind: "solid"; json: ReturnType<Solid3D["toJSON"]>; middle: Triple }
  | { kind: "mesh"; pose: PoseNumbers; mesh: number }
  /** The rays around a camera's image, as many for each of its four sides. */
  | { kind: "frustum"; apex: Triple; rim: Triple[] }
  /** Packed singles in base64, counted from `origin` so that they keep their digits. */
  | { kind: "cloud"; origin: Triple; offsets: string; sweeps?: Sweeps };

/** The scans that make up a cloud: their nanoseconds from the start, and how many points there are up to each one's end. */
export interface Sweeps {
  times: number[];
  ends: number[];
}

/** Red, green, blue and alpha, from 0 to 1. */
export type Rgba = MeshColor["color"];

/** A vertex is `origin` plus `step` times its three cells. See packed-mesh.ts. */
export interface MeshData {
  origin: Triple;
  /** Of the box around it. */
  size: Triple;
  step: number;
  cells: string;
  indices: string;
  /** The triangles in order, by colour. */
  runs: { color: Rgba | null; triangleCount: number }[];
}

/** The ways to draw a robot's body. The page makes the hulls from the collision shapes. */
export type Layer = "visual" | "collision" | "hull";

export interface ItemData extends Style {
  frame: number;
  figure: Figure;
  /** Only for a part of a robot. */
  layer?: Layer;
  /** The colour from the URDF. A style's comes first, then a mesh's own. */
  material?: Rgba | null;
}

export interface PosableRobot {
  name: string;
  /** Its meshes are indices in `meshes`. */
  robot: RobotData<number>;
  /** The frame of each link. */
  frames: number[];
  sliders: { name: string; unit: "rad" | "m"; min: number; max: number; value: number }[];
}

/** A sample is nanoseconds from the start, the parent's index, and a `PoseNumbers`. */
export const SAMPLE_LENGTH = 9;

export interface HistoryData {
  /** In nanoseconds. */
  start: string;
  duration: number;
  /** `samples` are doubles in base64. */
  edges: { child: number; samples: string }[];
  trail: number | null;
}

export interface PageData {
  title: string;
  frames: FrameData[];
  items: ItemData[];
  meshes: MeshData[];
  robots: PosableRobot[];
  history: HistoryData | null;
  /** What the reader should know, such as that something was thinned. */
  notes: string[];
}
