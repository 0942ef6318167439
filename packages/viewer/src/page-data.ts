// What a scene hands to its page, as JSON. Frames are given by their index in `frames`.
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
  | { kind: "box" | "ellipsoid"; pose: PoseNumbers; size: Triple }
  | { kind: "cylinder" | "capsule"; pose: PoseNumbers; radius: number; length: number }
  | { kind: "torus"; pose: PoseNumbers; radius: number; tubeRadius: number }
  | { kind: "triangles"; corners: Triple[] }
  /** Packed singles in base64, counted from `origin` so that they keep their digits. */
  | { kind: "cloud"; origin: Triple; offsets: string };

export interface ItemData extends Style {
  frame: number;
  figure: Figure;
  /** Whether it is a part of a robot, and so is drawn solid. */
  isBody?: boolean;
}

export interface RobotData {
  name: string;
  /** The movable joints alone, each from a common root to the link `link<index of its frame>`. */
  urdf: string;
  movedFrames: number[];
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
  robots: RobotData[];
  history: HistoryData | null;
  /** What the reader should know, such as that something was thinned. */
  notes: string[];
}
