import { Point3D, Quaternion } from "@orthoframe/core";
import { FramePose3D } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { describe, expect, test } from "vitest";
import { seeded } from "../support/draw";
import { hasRealRobots, REAL_ROBOTS, readRealFile, readRealJson } from "../support/urdf";

describe.skipIf(!hasRealRobots)("real robots", () => {
  test("every Jacobian matches KDL's to 1e-12", () => {
    const errors = REAL_ROBOTS.flatMap((name) => {
      const { urdf, cases } = readRealJson(`${name}.expected.json`);
      const robot = Robot.fromUrdf(readRealFile(urdf));
      return cases.flatMap(({ joints: positions, jacobians }) =>
        jacobians.map(({ base, tip, joints, rows }) => {
          const chain = robot.setJoints(positions).chain(base, tip);
          expect(chain.jointNames).toEqual(joints);
          const jacobian = chain.jacobian();
          return Math.max(...rows.flat().map((entry, i) => Math.abs(entry - jacobian[i])));
        }),
      );
    });
    expect(errors.length).toBeGreaterThan(30);
    expect(Math.max(...errors)).toBeLessThan(1e-12);
  });

  test.each(["ur5", "panda", "iiwa"])("998 in 1,000 or more of the targets of %s are solved", (name) => {
    const { urdf, base, tip, joints, start, targets } = readRealJson(`${name}.ik.json`);
    const robot = Robot.fromUrdf(readRealFile(urdf));
    const chain = robot.chain(base, tip);
    expect(chain.jointNames).toEqual(joints);
    const verified = targets.filter(({ q, t }) => {
      const target = new FramePose3D(chain.base, Point3D.fromArray(t), Quaternion.fromArray(q));
      const { solved, positions } = chain.solve(target, { start });
      chain.setPositions(positions);
      const reached = new FramePose3D(chain.tip).in(chain.base);
      const isWithinLimits = !robot.jointsOutsideLimits().some((joint) => joints.includes(joint));
      return solved && isWithinLimits && reached.geometricallyEquals(target, 1e-5);
    });
    expect(verified.length / targets.length).toBeGreaterThanOrEqual(0.998);
  });

  test("the SO-101 reaches every point of its workspace with position first", () => {
    const robot = Robot.fromUrdf(readRealFile("so101.urdf"));
    const chain = robot.chain(robot.root, "gripper_frame_link");
    const next = seeded(1);
    for (let round = 0; round < 200; round++) {
      const target = chain.tipPoseAt(
        chain.limits.map(({ lower, upper }) => (lower + upper + next() * (upper - lower)) / 2),
      );
      target.appendRotation(Quaternion.fromYawPitchRoll(3 * next(), 1.5 * next(), 3 * next()));
      const { solved, positions } = chain.solve(target, { priority: "position" });
      expect(solved && chain.tipPoseAt(positions).position.distance(target.position) <= 1e-5).toBe(true);
    }
  });
});
