import { GeometryError, quote } from "@orthoframe/core";
import type { FramePointCloud3D, TransformBuffer } from "@orthoframe/frames";
import { decodeMessage } from "@orthoframe/ros";
import { type Camera, type DeskewOptions, deskew } from "@orthoframe/sensors";
import { shortTypeName } from "../names";
import type { FileRecording, RecordedMessage, RecordingTopic } from "../recording";
import { RecordingError } from "../recording-error";
import { isFixed } from "../transforms/trajectory";

/** Gives the points of one message, in its sensor's frame. */
export type CloudReader = (message: RecordedMessage) => { cloud: FramePointCloud3D; stamp: bigint };

/** Reads clouds and scans. The frame at rest for de-skewing is `target`, or the tree's root if that rides along. */
export function sweepReader(buffer: TransformBuffer, target?: string, options?: Partial<DeskewOptions>): CloudReader {
  return ({ topic, decode }) => {
    const type = shortTypeName(topic.type) as "sensor_msgs/PointCloud2" | "sensor_msgs/LaserScan";
    const sweep = decodeMessage(type, decode(), buffer);
    if (!options) return sweep;
    const { frame } = sweep.cloud;
    const fixed = options.fixed ?? (target === undefined || isFixed(buffer, target, frame.name) ? frame.root : target);
    if (options.fixed === undefined && fixed === frame) {
      throw new GeometryError("unknownFrame", `Nothing says how ${quote(frame.name)} moves, so it is not de-skewed.`);
    }
    return { stamp: sweep.stamp, cloud: deskew(sweep, buffer, { ...options, fixed }) };
  };
}

/** Reads depth images, each with the last calibration on `info` that was logged before it, or else the first. */
export async function depthReader(
  recording: FileRecording,
  info: RecordingTopic,
  buffer: TransformBuffer,
): Promise<CloudReader> {
  const cameras: { camera: Camera; logTime: bigint }[] = [];
  let fault = "It has no messages.";
  for await (const { decode, logTime } of recording.read([info])) {
    try {
      const { camera } = decodeMessage("sensor_msgs/CameraInfo", decode(), buffer);
      // A camera works out its rays once.
      if (!cameras.at(-1)?.camera.equals(camera)) cameras.push({ camera, logTime });
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      fault = error.message;
    }
  }
  if (cameras.length === 0) throw new RecordingError("corrupt", `${quote(info.name)} gives no camera. ${fault}`);
  return ({ topic, logTime, decode }) => {
    while (cameras.length > 1 && cameras[1].logTime <= logTime) cameras.shift();
    const [{ camera }] = cameras;
    const image = decodeMessage("sensor_msgs/Image", decode(), buffer);
    // ROS's image pipeline tells a rectified image only by its topic, as in image_rect_raw.
    const isRectified = /(^|[/_])rect(ified)?(_\w*)?$/.test(topic.name);
    return { stamp: image.stamp, cloud: (isRectified ? camera.rectified() : camera).depthToCloud(image) };
  };
}
