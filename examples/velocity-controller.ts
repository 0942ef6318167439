// A 1 kHz Cartesian velocity controller. The tool follows a circle, and the arm gives way to a ball that is in its path.
// Everything that a tick needs is made beforehand and passed as `out`, so a tick makes no garbage.
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  FramePoint3D,
  FramePose3D,
  FrameSolid3D,
  FrameTwist,
  FrameVector3D,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Sphere3D,
  Vector3D,
} from "orthoframe";
import { loadRobot } from "orthoframe/descriptions";
import { Clearance } from "orthoframe/kinematics";

const PERIOD = 0.001;
/** Ticks in one lap of the circle. */
export const LAP = 6000;
/** How fast a pose error decays, in 1/s. */
const GAIN = 8;
/** The arm stays this many metres from the obstacle, and may close the rest of the gap at this rate, in 1/s. */
export const MARGIN = 0.03;
const APPROACH_RATE = 10;

const robot = await loadRobot(fileURLToPath(new URL("demo_arm/urdf/arm.urdf.xacro", import.meta.url)));

// The chain has all of the robot's joints, in the same order, so their arrays can be mixed.
export class VelocityController {
  private readonly base = robot.frame("base_link");
  private readonly arm = robot.chain("base_link", "tool0");
  private readonly body = robot.collisionModel();
  private readonly dynamics = robot.dynamics(new FrameVector3D(this.base, 0, 0, -9.81));
  private readonly obstacle = new FrameSolid3D(this.base, new Sphere3D(0.05, new Point3D(0.62, 0, 0.36)));

  // The goal points down, and circles the vertical through `center`.
  private readonly center = new FramePoint3D(this.base, 0.42, 0, 0.2);
  private readonly spoke = new FrameVector3D(this.base, -0.1, 0, 0);
  private readonly spin = new FrameVector3D(this.base, 0, 0, (2 * Math.PI) / (LAP * PERIOD));
  private readonly turnInATick = new RigidBodyTransform(
    Quaternion.fromAxisAngle(new Vector3D(0, 0, 1), (2 * Math.PI) / LAP),
  );
  readonly goal = new FramePose3D(this.base, this.center.clone().add(this.spoke), new Quaternion(1, 0, 0, 0));

  readonly tool = new FramePose3D(this.base);
  readonly clearance = new Clearance(this.base);
  private readonly positions = this.findStart();
  /** What a tick sends to the drives: a velocity for each, and the torque that holds up the arm. */
  readonly velocities = new Float64Array(this.positions.length);
  readonly torques = new Float64Array(this.positions.length);
  private readonly twist = new FrameTwist(this.base);
  private readonly goalVelocity = new FrameVector3D(this.base);

  /** Reads the joints, works out their commands, and simulates one period. */
  tick(): void {
    const { positions, velocities } = this;
    this.arm.setPositions(positions);
    this.followPath();
    this.avoidObstacle();
    this.arm.limitVelocities(velocities, PERIOD, velocities);
    this.dynamics.gravityTorques(this.torques);
    for (let i = 0; i < positions.length; i++) positions[i] += PERIOD * velocities[i];
  }

  private findStart(): Float64Array {
    const { reason, positions } = this.arm.solve(this.goal, { start: [0, -0.2, 0.5, -0.3, 0, 0] });
    if (reason !== null) throw new Error(`The start of the path was not solved: ${reason}.`);
    return positions;
  }

  private followPath(): void {
    const { arm, goal, twist } = this;
    goal.position.copy(this.center).add(this.spoke.applyTransform(this.turnInATick));
    twist.setDifference(goal, arm.tipPose(this.tool)).scale(GAIN);
    twist.linear.add(this.goalVelocity.setCross(this.spin, this.spoke));
    arm.jointVelocities(twist, 0.01, this.velocities);
  }

  /** Takes out of the velocities as much as would close in on the obstacle too fast. */
  private avoidObstacle(): void {
    const { clearance, velocities } = this;
    if (this.body.clearanceFrom(this.obstacle, clearance) === null) return;
    const { gradient } = clearance;
    let closing = 0;
    let normSquared = 0;
    for (let i = 0; i < gradient.length; i++) {
      closing -= gradient[i] * velocities[i];
      normSquared += gradient[i] * gradient[i];
    }
    const excess = closing - APPROACH_RATE * (clearance.signedDistance - MARGIN);
    if (excess <= 0 || normSquared === 0) return;
    for (let i = 0; i < gradient.length; i++) velocities[i] += (excess * gradient[i]) / normSquared;
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const controller = new VelocityController();
  for (let tick = 1; tick <= LAP; tick++) {
    controller.tick();
    if (tick % 500 !== 0) continue;
    const error = controller.tool.position.distance(controller.goal.position);
    const offPath = `${(1000 * error).toFixed(1).padStart(5)} mm off the path`;
    const shoulder = `${controller.torques[1].toFixed(1)} N m at the shoulder`;
    console.log(`${(tick * PERIOD).toFixed(1)} s  ${offPath}  ${shoulder}  ${controller.clearance.toString(3)}`);
  }
}
