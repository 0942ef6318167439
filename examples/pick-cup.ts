// A camera on the wrist sees a cup. The arm goes in a straight line to above it, keeps clear of the table, picks it up,
// and holds it with gravity torques.
import { readFileSync } from "node:fs";
import {
  Box3D,
  Cylinder3D,
  FramePose3D,
  FrameQuaternion,
  FrameSolid3D,
  FrameVector3D,
  Point2D,
  Point3D,
  Quaternion,
  ReferenceFrame,
  RigidBodyTransform,
  Vector3D,
} from "orthoframe";
import { Robot } from "orthoframe/kinematics";
import { Camera } from "orthoframe/sensors";

const CUP = { radius: 0.035, height: 0.09, mass: 0.35 };

// The arm stands on a table, whose top is at z = 0 in the arm's base.
const world = ReferenceFrame.root("world");
const robot = Robot.fromUrdf(readFileSync(new URL("arm.urdf", import.meta.url)));
robot.root.reparent(world, new RigidBodyTransform(new Quaternion(), new Vector3D(0, 0, 0.75)));
robot.setPositions([0, -0.3, 0, -2.1, 0, 1.8, 0]);
const table = new FrameSolid3D(world, new Box3D(1.6, 1.2, 0.04, new Point3D(0.4, 0, 0.73)));
const arm = robot.chain(world, "tool");
const body = robot.collisionModel({ margin: 0.005, ignoreLinks: ["base"] });
const dynamics = robot.dynamics(new FrameVector3D(world, 0, 0, -9.81));

// A detector has found the middle of the cup's lid in the image, and the depth there.
const camera = new Camera(robot.frame("camera"), { width: 640, height: 480, fx: 520, fy: 520, cx: 320, cy: 240 });
const lid = camera.pointAtDepth(new Point2D(368, 86), 0.425)?.in(world);
if (lid === undefined) throw new Error("The camera has no depth at the cup.");
console.log(`The cup's lid is at ${lid.toString(3)}.`);

const up = (metres: number) => new FrameVector3D(world, 0, 0, metres);
const down = new FrameQuaternion(world, 1, 0, 0, 0);
const center = lid.clone().add(up(-CUP.height / 2));
const cup = new FrameSolid3D(world, new Cylinder3D(CUP.radius, CUP.height)).setPose(new FramePose3D(world, center));
const above = new FramePose3D(world, lid.clone().add(up(0.15)), down);
const grip = new FramePose3D(world, lid.clone().add(up(-0.02)), down);

/** Moves the tool along a straight line. The cup is round, so the tool may turn about its own axis. */
function moveTo(name: string, goal: FramePose3D<"world">, obstacles: FrameSolid3D[]): void {
  const { positions, fraction, reason } = arm.straightLine(goal, {
    freeAxis: new Vector3D(0, 0, 1),
    accept: () => !body.isCollidingWith(obstacles) && !body.isSelfColliding(),
  });
  if (reason !== null) throw new Error(`The move ${name} stops after ${(100 * fraction).toFixed(0)}%: ${reason}.`);
  for (const waypoint of positions) arm.setPositions(waypoint); // a real arm is sent these
  console.log(`Moved ${name} in ${positions.length - 1} steps. ${body.clearanceFrom(table)?.toString(3)}`);
}

moveTo("over the cup", above, [table, cup]);
moveTo("down to it", grip, [table]);

// From here on the cup is a part of the arm. It starts on the table, so only the arm itself can stop the lift.
body.attach("cup", "tool", cup);
dynamics.setPayload(CUP.mass, center.in(arm.tip));
moveTo("back up", above, []);

const torques = dynamics.gravityTorques();
for (const [i, joint] of robot.jointNames.entries())
  console.log(`${joint.padEnd(15)}${torques[i].toFixed(2).padStart(7)} N m`);
