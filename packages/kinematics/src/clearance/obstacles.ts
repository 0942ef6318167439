import { INSPECT, InvalidArgumentError, OutOfRangeError, PointCloud3D, quote } from "@orthoframe/core";
import { checkFrame, type Framed, type Open, type ReferenceFrame } from "@orthoframe/frames";
import { Solid3D, Surface, TriangleMesh3D, usableSurfaceOf } from "@orthoframe/shapes";
import { Part } from "./ball-tree";

/** A `FrameSolid3D`, a `FrameTriangleMesh3D` or a `PointCloudObstacle`, in any frame of the robot's tree. */
export type Obstacle = Framed<Open, Solid3D> | Framed<Open, TriangleMesh3D> | PointCloudObstacle;

/** A point cloud that is indexed for clearance, with a ball about each point. It moves with the cloud's frame. */
export class PointCloudObstacle {
  /** The frame of the cloud. */
  readonly frame: ReferenceFrame;
  /** That of the ball about each point, in metres. */
  readonly radius: number;
  /** @internal */
  readonly value: Surface;

  /** Copies the points, but for those that are not finite. `radius` is in metres. Make a new one for each scan. */
  constructor(cloud: Framed<Open, PointCloud3D>, radius: number) {
    if (!(cloud?.value instanceof PointCloud3D)) {
      throw new InvalidArgumentError(`Expected a FramePointCloud3D, but got ${quote(cloud)}.`);
    }
    checkFrame(cloud.frame);
    checkDistance("radius", radius);
    const { data, count, layout } = cloud.value;
    const points = new Float64Array(3 * count);
    let length = 0;
    for (let i = 0, at = layout.offset; i < count; i++, at += layout.stride) {
      if (!Number.isFinite(data[at] + data[at + 1] + data[at + 2])) continue;
      for (let k = 0; k < 3; k++) points[length++] = data[at + k];
    }
    this.frame = cloud.frame;
    this.radius = radius;
    this.value = new Surface(points.subarray(0, length), radius);
    // Index now, so that the first query is as quick as the others.
    if (length > 0) void this.value.hull;
  }

  /** Returns the size as readable text. */
  toString(): string {
    return `PointCloudObstacle(${this.value.points.length / 3} points, radius ${this.radius}) in ${quote(this.frame.name)}`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }
}

/** Returns an obstacle as it now is, in `part` if that fits; `null` for a mesh or a cloud that is empty. */
export function partOf(obstacle: Obstacle, part?: Part): Part | null {
  const value: unknown = obstacle?.value;
  let surface: Surface | null = null;
  if (value instanceof TriangleMesh3D) {
    if (value.triangleCount === 0) return null;
    surface = usableSurfaceOf(value);
  } else if (value instanceof Surface) {
    if (!value.isUsable) return null;
    surface = value;
  } else if (!(value instanceof Solid3D)) refuseObstacle(obstacle);
  const source = surface === null ? (value as Solid3D) : surface.hull;
  checkFrame(obstacle.frame);
  if (part?.source.body.form !== source.body.form) return new Part(obstacle.frame, source, surface);
  part.frame = obstacle.frame;
  part.source = source;
  part.surface = surface;
  return part;
}

/** Throws unless `value` is a finite number that is not negative. */
export function checkDistance(name: string, value: number): void {
  if (Number.isFinite(value) && value >= 0) return;
  throw new OutOfRangeError(`${name} must be a finite number of metres from 0 up, but is ${quote(value)}.`);
}

function refuseObstacle(obstacle: unknown): never {
  throw new InvalidArgumentError(
    "Expected an obstacle as a FrameSolid3D, a FrameTriangleMesh3D or new PointCloudObstacle(cloud, radius), " +
      `but got ${quote(obstacle)}.`,
  );
}
