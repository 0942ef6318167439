// A 1 kHz Cartesian velocity controller. The tool follows a circle, and the arm gives way to a ball that is in its path.
// Everything that a tick needs is made beforehand and passed as `out`, so a tick makes no garbage.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  FramePoint3D,
  FramePose3D,
  FrameQuaternion,
  FrameSolid3D,
  FrameTwist,
  FrameVector3D,
  FrameWrench,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Sphere3D,
  Vector3D,
} from "orthoframe";
import { Clearance, Robot } from "orthoframe/kinematics";

const PERIOD = 0.001;
/** Ticks in one lap of the circle. */
export const LAP = 6000;
/** How fast a pose error decays, in 1/s. */
const GAIN = 8;
/** The arm stays this many metres from the obstacle, and may close the rest of the gap at this rate, in 1/s. */
export const MARGIN = 0.03;
const APPROACH_RATE = 10;
/** How fast the joints drift back to their first positions where the task leaves them free, in 1/s. */
const POSTURE_GAIN = 2;

export class VelocityController {
  private readonly robot = Robot.fromUrdf(readFileSync(new URL("arm.urdf", import.meta.url)));
  private readonly base = this.robot.frame("base");
  private readonly arm = this.robot.chain("base", "tool");
  private readonly body = this.robot.collisionModel();
  private readonly obstacle = new FrameSolid3D(this.base, new Sphere3D(0.05, new Point3D(0.66, 0, 0.38)));
  /** For each link: its origin, the chain that moves it, and room for the gradient of its clearance. */
  private readonly links = new Map(
    this.robot.linkNames.map((name) => {
      const chain = this.robot.chain("base", name);
      return [
        name,
        { chain, origin: new FramePoint3D(chain.tip), gradient: new Float64Array(chain.jointNames.length) },
      ];
    }),
  );

  // The goal points down, and circles the vertical through `center`.
  private readonly center = new FramePoint3D(this.base, 0.45, 0, 0.35);
  private readonly spoke = new FrameVector3D(this.base, -0.13, 0, 0);
  private readonly spin = new FrameVector3D(this.base, 0, 0, (2 * Math.PI) / (LAP * PERIOD));
  private readonly turnInATick = new RigidBodyTransform(
    Quaternion.fromAxisAngle(new Vector3D(0, 0, 1), (2 * Math.PI) / LAP),
  );
  readonly goal = new FramePose3D(this.base, this.center.clone().add(this.spoke).value, new Quaternion(1, 0, 0, 0));

  readonly tool = new FramePose3D(this.base);
  readonly clearance = new Clearance(this.base);
  private readonly home = this.findStart();
  private readonly positions = this.home.slice();
  private readonly velocities = new Float64Array(this.home.length);
  private readonly posture = new Float64Array(this.home.length);
  private readonly twist = new FrameTwist(this.base);
  private readonly postureTwist = new FrameTwist(this.base);
  private readonly push = new FrameWrench(this.base);
  private readonly turn = new FrameQuaternion(this.base);
  private readonly point = new FramePoint3D(this.base);
  private readonly offset = new FrameVector3D(this.base);

  /** Reads the joints, works out their velocities, and simulates one period. */
  tick(): void {
    const { positions, velocities } = this;
    this.arm.setPositions(positions);
    this.followPath();
    this.avoidObstacle();
    for (let i = 0; i < positions.length; i++) positions[i] += PERIOD * velocities[i];
  }

  private findStart(): Float64Array {
    const { solved, positions } = this.arm.solve(this.goal, { start: [0, -0.5, 0, -2.3, 0, 1.8, 0] });
    if (!solved) throw new Error("The start of the path is out of reach.");
    return positions;
  }

  private followPath(): void {
    const { arm, goal, tool, twist, positions, posture, velocities } = this;
    goal.position.copy(this.center).add(this.spoke.applyTransform(this.turnInATick));
    arm.tipPoseAt(positions, tool);
    twist.linear.setDifference(goal.position, tool.position);
    this.turn.setTimesInverse(goal.orientation, tool.orientation).toRotationVector(twist.angular);
    twist.scale(GAIN).linear.add(this.offset.setCross(this.spin, this.spoke));

    // The drift home is added to the joints, and what it would do to the tool is taken out of the task.
    for (let i = 0; i < posture.length; i++) posture[i] = POSTURE_GAIN * (this.home[i] - positions[i]);
    arm.jointVelocities(twist.sub(arm.tipTwist(posture, this.postureTwist)), 0.01, velocities);
    for (let i = 0; i < posture.length; i++) velocities[i] += posture[i];
  }

  /** Takes out of the velocities as much as would close in on the obstacle too fast. */
  private avoidObstacle(): void {
    const { clearance, push, point, offset, velocities } = this;
    const link = this.body.clearanceFrom(this.obstacle, clearance) && this.links.get(clearance.link);
    if (!link) return;

    // The joint torques of a unit push towards the obstacle are also how fast each joint closes the gap.
    const { pointOnA, normal } = clearance.collision;
    push.force.copy(normal);
    push.torque.setCross(offset.setDifference(pointOnA, link.origin.in(this.base, point)), normal);
    const gradient = link.chain.jointTorques(push, link.gradient);
    let closing = 0;
    let normSquared = 0;
    for (let i = 0; i < gradient.length; i++) {
      closing += gradient[i] * velocities[i];
      normSquared += gradient[i] * gradient[i];
    }
    const excess = closing - APPROACH_RATE * (clearance.signedDistance - MARGIN);
    if (excess <= 0 || normSquared === 0) return;
    for (let i = 0; i < gradient.length; i++) velocities[i] -= (excess * gradient[i]) / normSquared;
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const controller = new VelocityController();
  for (let tick = 1; tick <= LAP; tick++) {
    controller.tick();
    if (tick % 500 !== 0) continue;
    const error = controller.tool.position.distance(controller.goal.position);
    console.log(
      `${(tick * PERIOD).toFixed(1)} s  ${(1000 * error).toFixed(1).padStart(5)} mm off the path  ${controller.clearance.toString(3)}`,
    );
  }
}
