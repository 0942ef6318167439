// Loads an arm, moves it, and carries checked geometry between its frames.
// For another robot: pnpm demo FILE [--arg NAME=VALUE] [--package FOLDER] [--srdf FILE]
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  FrameLineSegment3D,
  FramePoint3D,
  FramePointCloud3D,
  GeometryError,
  Quaternion,
  ReferenceFrame,
  RigidBodyTransform,
  Vector3D,
} from "orthoframe";
import { loadRobot } from "orthoframe/descriptions";
import type { Robot } from "orthoframe/kinematics";

/** Loads the robot that the arguments name, or else the example arm. */
async function load(words: string[]): Promise<Robot> {
  const [path, ...flags] = words.filter((word) => word !== "--");
  if (path === undefined) {
    const srdf = new URL("demo_arm/srdf/arm.srdf", import.meta.url);
    return loadRobot(new URL("demo_arm/urdf/arm.urdf.xacro", import.meta.url), { srdf });
  }
  const here = (relative: string): string => resolve(process.env.INIT_CWD ?? ".", relative);
  const { values, positionals } = parseArgs({
    args: flags,
    allowPositionals: true,
    options: {
      arg: { type: "string", multiple: true },
      package: { type: "string", multiple: true },
      srdf: { type: "string" },
    },
  });
  const args = Object.fromEntries([...(values.arg ?? []), ...positionals].map((pair) => pair.split(/:?=(.*)/s)));
  return loadRobot(here(path), { args, packages: values.package?.map(here), srdf: values.srdf && here(values.srdf) });
}

/** Lists the frames from `frame` up to its root. */
function lineage(frame: ReferenceFrame): ReferenceFrame[] {
  const frames = [frame];
  for (let above = frame.parent; above !== null; above = above.parent) frames.push(above);
  return frames;
}

/** Returns what a 64 × 48 depth camera sees of a wall half a metre ahead, along its z. */
function depthImage(): Float32Array {
  const points: number[] = [];
  for (let row = -24; row < 24; row++) {
    for (let column = -32; column < 32; column++) points.push(column / 128, row / 128, 0.5);
  }
  return Float32Array.from(points);
}

// 1. Load a robot, and stand it on a table.
const robot = await load(process.argv.slice(2)).catch((error) => {
  console.error(`Cannot load the robot: ${error.message}`);
  process.exit(1);
});
const world = ReferenceFrame.root("world");
robot.root.reparent(
  world,
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 2, 0, 0), new Vector3D(1, 0, 0.8)),
);
const meshes = robot.links.flatMap(({ visuals }) => visuals.flatMap(({ mesh }) => mesh ?? []));
console.log(`Loaded ${robot}`);
console.log(
  `It is drawn with ${meshes.length} meshes, of ${meshes.reduce((sum, mesh) => sum + mesh.triangleCount, 0)} triangles.`,
);
for (const warning of robot.warnings) console.warn(`  warning: ${warning}`);

// The camera is the link of that name, or else is put on the link farthest from the root.
const links = robot.linkNames.map((name) => robot.frame(name));
const farthest = links.reduce((a, b) => (lineage(b).length > lineage(a).length ? b : a));
const camera = robot.linkNames.includes("camera") ? robot.frame("camera") : farthest.child("camera");
const lens = new FramePoint3D(camera);

// 2. Move it. A read always sees the last write.
console.log(`\nAt zero, the camera is at       ${lens.in(world).toString(3)}`);
robot
  .setPositions(robot.jointNames.map((_, index) => [0.3, -0.4, 0.6, -0.2, 0.1, 1.7, 0.6][index % 7]))
  .clampToLimits();
console.log(`After moving, it is at          ${lens.in(world).toString(3)}`);

// 3. Take the camera's point cloud into the world.
const seen = new FramePointCloud3D(camera, depthImage());
const mapped = seen.in(world);
console.log(`\nThe first of ${seen.count} points is     ${seen.getPoint(0).toString(3)}`);
console.log(`which is                        ${mapped.getPoint(0).toString(3)}`);

// 4. Measure how far the longest link that carries the camera is from an obstacle.
const obstacle = new FramePoint3D(world, 1.2, 0.4, 1.3);
const bones = lineage(camera)
  .filter((frame) => frame !== robot.root && frame !== world)
  .map((frame) => {
    const parent = frame.parent ?? world;
    return new FrameLineSegment3D(parent, undefined, new FramePoint3D(frame).in(parent).value);
  });
const bone = bones.reduce((a, b) => (b.length() > a.length() ? b : a), new FrameLineSegment3D(robot.root));
console.log(`\nThe longest link is             ${bone.toString(3)}`);
console.log(`and its clearance is            ${bone.in(world).distance(obstacle).toFixed(3)} m from ${obstacle}`);

// 5. Forget to change frames. TypeScript refuses this, and so does the check at run time.
try {
  // @ts-expect-error: "camera" is not "world".
  lens.distance(obstacle);
} catch (error) {
  if (!(error instanceof GeometryError)) throw error;
  console.log(`\nA mix-up is caught: ${error.name}\n  ${error.message}`);
}
