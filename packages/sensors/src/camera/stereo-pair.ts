import { InvalidArgumentError, type Point2D, type ReadOnly } from "@orthoframe/core";
import type { FramePoint3D, Open } from "@orthoframe/frames";
import { Camera } from "./camera";

/** Two cameras side by side, calibrated together. Pixels and disparities are those of their rectified images. */
export class StereoPair<in out F extends string = Open> {
  /** The rectified left camera. */
  readonly left: Camera<F>;
  /** The rectified right camera, which also takes and gives values in the left one's frame. */
  readonly right: Camera<F>;
  /** How far the right camera is to the right of the left one, in metres. */
  readonly baseline: number;

  /** Throws unless the rectified images share their rows and focal length, and `right` is to the right. */
  constructor(left: Camera<F>, right: Camera) {
    if (!(left instanceof Camera && right instanceof Camera)) throw new InvalidArgumentError("Expected two cameras.");
    this.left = left.rectified();
    this.right = right.rectified(left.frame);
    const [ours, theirs] = [this.left.matrix, this.right.matrix];
    this.baseline = (ours[3] - theirs[3]) / ours[0];
    if ([0, 5, 6].some((i) => Math.abs(ours[i] - theirs[i]) > 1e-6 * ours[0]) || !(this.baseline > 0)) {
      throw new InvalidArgumentError(
        "These cameras are no left and right of a rectified pair: their projections must share fx, fy and cy, and " +
          `the right one's Tx must be −fx × baseline, but they are [${ours}] and [${theirs}].`,
      );
    }
  }

  /** Returns the metres along the optical axis for a `disparity` of left u less right u; `null` at or past infinity. */
  depth(disparity: number): number | null {
    const shift = disparity - (this.left.matrix[2] - this.right.matrix[2]);
    return shift > 0 && shift < Infinity ? (this.left.matrix[0] * this.baseline) / shift : null;
  }

  /** Returns the point seen at `pixel` of the left image with `disparity`; `null` where `depth` is. */
  pointAtDisparity(pixel: ReadOnly<Point2D>, disparity: number, out?: FramePoint3D<F>): FramePoint3D<F> | null {
    return this.left.pointAtDepth(pixel, this.depth(disparity), out);
  }
}
