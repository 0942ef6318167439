import { InvalidArgumentError, PointCloud3D, quote } from "@orthoframe/core";
import { checkOutput, FramePointCloud3D, type ReferenceFrame, relabel } from "@orthoframe/frames";

/** Returns `out`, or else a new cloud, with `count` points in `frame`. An `out` of that size keeps its array and layout. */
export function cloudOutput(frame: ReferenceFrame, count: number, out?: FramePointCloud3D): FramePointCloud3D {
  if (out === undefined) return FramePointCloud3D.wrap(frame, new Float32Array(3 * count));
  checkOutput(checkCloud(out), frame);
  if (out.count !== count) out.value.copy(PointCloud3D.wrap(new Float32Array(3 * count)));
  return relabel(out, frame);
}

/** Returns `cloud`; throws unless it is a framed cloud. */
export function checkCloud<Cloud>(cloud: Cloud): Cloud {
  if (cloud instanceof FramePointCloud3D) return cloud;
  throw new InvalidArgumentError(`Expected a FramePointCloud3D, but got ${quote(cloud)}.`);
}
