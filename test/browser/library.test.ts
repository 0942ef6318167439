// The built package, bundled for a browser as a user would bundle it.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { scratchFiles } from "../support/recordings";
import { useBrowser } from "./browser";

const file = scratchFiles();
const open = useBrowser();

const PROGRAM = `
import { Quaternion, RigidBodyTransform, Vector3D } from "orthoframe/core";
import { FramePoint3D, TransformBuffer } from "orthoframe/frames";
import { Robot } from "orthoframe/kinematics";
import { decodeMessage } from "orthoframe/ros";

window.run = (urdf) => {
  let kernelCalls = 0;
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const kernels = Object.entries(new Instance(...args).exports);
    return { exports: Object.fromEntries(kernels.map(([name, kernel]) => [name, (...inputs) => ++kernelCalls && kernel(...inputs)])) };
  };
  const transform = new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 2, 0, 0), new Vector3D(1, 2, 3));
  const cloud = transform.transformPoints(new Float32Array(3000).fill(1));

  const robot = Robot.fromUrdf(new TextEncoder().encode(urdf));
  const buffer = new TransformBuffer().insertStatic("map", "camera", transform);
  const header = { stamp: { sec: 1, nanosec: 0 }, frame_id: "camera" };
  const { point, stamp } = decodeMessage("geometry_msgs/PointStamped", { header, point: { x: 1, y: 0, z: 0 } }, buffer);
  return {
    kernelCalls,
    moved: [...cloud.slice(-3)],
    flange: new FramePoint3D(robot.frame("flange")).in(robot.root).toArray(),
    seen: buffer.transform(point, "map", stamp).toArray(),
  };
};`;

test("core, frames, kinematics and ros run in a browser, on the SIMD path", async () => {
  const stdin = { contents: PROGRAM, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles, warnings } = await build({
    stdin,
    bundle: true,
    platform: "browser",
    write: false,
    tsconfigRaw: {},
    logLevel: "error",
  });
  expect(warnings).toEqual([]);
  const page = await open(file('<!doctype html><link rel="icon" href="data:,">', "page.html"));
  await page.evaluate(outputFiles[0].text);
  const urdf = readFileSync(new URL("../../examples/arm.urdf", import.meta.url), "utf8");
  const near = (...numbers) => numbers.map((value) => expect.closeTo(value, 6));
  expect(await page.evaluate((text) => window.run(text), urdf)).toEqual({
    kernelCalls: 1,
    moved: near(0, 3, 4),
    flange: near(0.088, 0, 0.926),
    seen: near(1, 3, 3),
  });
});
