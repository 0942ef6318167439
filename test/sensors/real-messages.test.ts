// The figures are those that another reader, Python's rosbags, finds in these recordings.
import { join } from "node:path";
import { Point2D } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { openRecording } from "@orthoframe/recordings";
import { decodeMessage, encodeMessage } from "@orthoframe/ros";
import { Camera, GeoReference } from "@orthoframe/sensors";
import { describe, expect, test } from "vitest";
import { hasRealRecordings, REAL_RECORDINGS } from "../support/recordings";

const buffer = new TransformBuffer();

async function decodeAll(file, topic) {
  const recording = await openRecording(join(REAL_RECORDINGS, "more", file));
  const decoded = [];
  for await (const message of recording.messages({ topics: [topic] })) {
    decoded.push(decodeMessage(message.topic.type, message.decode(), buffer));
  }
  await recording.close();
  return decoded;
}

describe.skipIf(!hasRealRecordings)("real messages", () => {
  test("a Raspberry Pi camera's calibration is read once, and rectifies its corners", async () => {
    const infos = await decodeAll("camera-info.bag", "/raspicam_node/camera_info");
    const [{ stamp, camera }] = infos;
    expect([infos.length, stamp, camera.frame.name]).toEqual([15, 1491682360776195010n, "raspicam"]);
    expect(camera.calibration).toMatchObject({ width: 1280, height: 960, fx: 1014.343103379204, model: "plumb_bob" });
    expect(camera.rectified().matrix[0]).toBe(1031.868408203125);
    expect(infos[14].camera).toBe(camera);
    const pixel = new Point2D(100, 900);
    expect(camera.unrectifyPixel(camera.rectifyPixel(pixel)).distance(pixel)).toBeLessThan(1e-9);
  });

  test("Spot's depth image has a point for each reading", async () => {
    const [image] = await decodeAll("spot-depth.bag", "/spot/depth/frontleft/image");
    const camera = new Camera(image.frame, { width: 424, height: 240, fx: 215, fy: 215, cx: 212, cy: 120 });
    const depths = camera.depthToCloud(image).value.data.filter((z, i) => i % 3 === 2 && !Number.isNaN(z));
    expect([depths.length, depths.reduce((sum, z) => sum + Math.round(1000 * z), 0)]).toEqual([65_429, 118_696_281]);
  });

  test("a Husky's fixes make a path with no jump, and are written back the same", async () => {
    const fixes = await decodeAll("husky-gps.bag", "/fix");
    const [first] = fixes;
    expect(first).toMatchObject({
      stamp: 1432235498039089918n,
      status: 1,
      position: { latitudeDegrees: 42.375812, longitudeDegrees: -71.14739466666667, altitude: 7.299999999999997 },
      covarianceType: 1,
    });
    expect(first.covariance.m22).toBeCloseTo(3.24, 12);
    expect(
      decodeMessage("sensor_msgs/NavSatFix", encodeMessage("sensor_msgs/NavSatFix", first, { rosVersion: 1 }), buffer),
    ).toEqual(first);
    const reference = new GeoReference(buffer.frame("map"), first.position);
    const path = fixes.map(({ position }) => reference.pointAt(position));
    expect([path.length, path[0].distanceFromOrigin()]).toEqual([989, 0]);
    expect(Math.max(...path.slice(1).map((point, i) => point.distanceXY(path[i])))).toBeLessThan(3);
  });
});
