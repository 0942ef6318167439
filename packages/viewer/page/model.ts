import { decodeEntries, Point3D, Pose3D, Quaternion, RigidBodyTransform } from "@orthoframe/core";
import { ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import { type Robot, robotFromData } from "@orthoframe/kinematics";
import { type PageData, SAMPLE_LENGTH } from "../src/page-data";
import { PageMesh } from "./surfaces";

const poseAt = (numbers: ArrayLike<number>, start = 0): Pose3D =>
  new Pose3D(Point3D.fromArray(numbers, start), Quaternion.fromArray(numbers, start + 3));

/** The samples of one moving frame. Times are nanoseconds from the start. */
interface Track {
  readonly child: number;
  readonly times: number[];
  readonly parents: number[];
}

/** The scene's frames, built again with the library, and moved by the sliders. */
export class Model {
  readonly frames: ReferenceFrame[] = [];
  /** Frames with no sample at the current time. They stand at their nearest one. */
  readonly stale = new Set<ReferenceFrame>();
  /** The first time by which every moving frame has a sample, and there is a scan to see. */
  readonly firstFullTime: number;
  readonly meshes: PageMesh[];
  /** Copies of the robots, each in a tree of its own. */
  readonly robots: Robot[];
  /** In nanoseconds from the start. */
  time = 0;
  private readonly buffer = new TransformBuffer({ historySeconds: Infinity, maxFrames: Infinity });
  private readonly tracks: Track[];

  constructor(private readonly data: PageData) {
    for (const { name, parent, pose } of data.frames) {
      const parentFromChild = RigidBodyTransform.fromPose(poseAt(pose));
      this.frames.push(parent < 0 ? ReferenceFrame.root(name) : this.frames[parent].child(name, parentFromChild));
    }
    this.meshes = data.meshes.map((mesh) => new PageMesh(mesh));
    this.robots = data.robots.map(({ robot }) => robotFromData(robot, (mesh) => this.meshes[mesh].toMesh()));
    for (const [index, { sliders }] of data.robots.entries())
      this.setPositions(
        index,
        sliders.map(({ value }) => value),
      );
    this.tracks = (data.history?.edges ?? []).map(({ child, samples }) => {
      const numbers = decodeEntries(samples, Float64Array);
      const track: Track = { child, times: [], parents: [] };
      for (let at = 0; at < numbers.length; at += SAMPLE_LENGTH) {
        track.times.push(numbers[at]);
        track.parents.push(numbers[at + 1]);
        this.buffer.insert(`parent${numbers[at + 1]}`, `child${child}`, poseAt(numbers, at + 2), BigInt(numbers[at]));
      }
      return track;
    });
    const firstScans = data.items.flatMap(({ figure }) => (figure.kind === "cloud" && figure.sweeps?.times[0]) || []);
    this.firstFullTime = this.tracks.reduce((latest, { times }) => Math.max(latest, times[0]), firstScans[0] ?? 0);
  }

  /** Moves the robot at `index`, with a position for each of its sliders. */
  setPositions(index: number, positions: readonly number[]): void {
    const robot = this.robots[index].setPositions(positions);
    for (const { type, parent, child } of robot.joints) {
      if (type === "fixed" || type === "floating" || type === "planar") continue;
      const frame = this.frames[this.data.robots[index].frames[robot.linkNames.indexOf(child)]];
      frame.setTransformToParent(robot.frame(child).transformTo(robot.frame(parent)).value);
    }
  }

  /** Moves the frames to `time`, in whole nanoseconds from the start. */
  setTime(time: number): void {
    this.time = time;
    this.stale.clear();
    const moves = this.tracks.map(({ child, times, parents }) => {
      const covered = Math.min(Math.max(time, times[0]), times[times.length - 1]);
      const parent = parents[lastAtOrBefore(times, covered)];
      if (covered !== time) this.stale.add(this.frames[child]);
      const { value } = this.buffer.lookup(`parent${parent}`, `child${child}`, BigInt(covered));
      return { child: this.frames[child], parent: this.frames[parent], value };
    });
    // Frames that change parent are parked first, so that a parent and its child can swap places.
    for (const { child, parent, value } of moves) {
      if (child.parent === parent) child.setTransformToParent(value);
      else child.node.attach(null);
    }
    for (const { child, parent, value } of moves) {
      if (child.parent === null && !child.isAncestorOf(parent)) child.reparent(parent, value);
    }
  }

  /** Returns the transform from the frame at `index` to its root, which is drawn at the origin. */
  rootFrom(index: number): RigidBodyTransform {
    const frame = this.frames[index];
    return frame.transformTo(frame.root).value;
  }
}

/** Returns the index of the last of `times` that is not after `time`, or 0 if all are. */
export function lastAtOrBefore(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
