import { Vector3D } from "@orthoframe/core";
import { FrameVector3D, FrameWrench } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { describe, expect, test } from "vitest";
import { hasRealRobots, readRealFile, readRealJson } from "../support/urdf";

describe.skipIf(!hasRealRobots)("real robots", () => {
  test.each("ur5 iiwa panda r2d2 g1 pr2 skewed_tree".split(" "))("the dynamics of %s match Pinocchio's", (name) => {
    const { urdf, root, tip, joints, tolerance, forwardTolerance, cases } = readRealJson(`../dynamics/${name}.json`);
    const robot = Robot.fromUrdf(readRealFile(name === "skewed_tree" ? `../dynamics/${urdf}` : urdf));
    expect(robot.jointNames).toEqual(joints);
    const [dynamics, chain] = [robot.dynamics(new FrameVector3D(robot.root)), robot.chain(root, tip)];
    const listed = (values, names = joints) => names.map((joint) => values[joint]);
    const expectMatch = (got, wanted, allowed = tolerance) => {
      expect(got.length).toBe(wanted.length);
      const errors = wanted.map((number, i) => Math.abs(got[i] - number) / Math.max(1, Math.abs(number)));
      expect(Math.max(...errors)).toBeLessThanOrEqual(allowed);
    };
    for (const given of cases) {
      const [velocities, accelerations] = [listed(given.velocities), listed(given.accelerations)];
      robot.setJoints(given.positions);
      dynamics.gravity.setFromArray(given.gravity);
      dynamics.setExternalWrenches(
        given.externalWrenches.map(
          ({ link, linear, angular }) =>
            new FrameWrench(robot.frame(link), Vector3D.fromArray(linear), Vector3D.fromArray(angular)),
        ),
      );
      expectMatch(dynamics.torques(velocities, accelerations), listed(given.torques));
      expectMatch(dynamics.gravityTorques(), listed(given.gravityTorques));
      expectMatch(dynamics.massMatrix(), given.massMatrix.flat());
      expectMatch(robot.centerOfMass().toArray(), given.centerOfMass);
      expectMatch(dynamics.centerOfMassJacobian(), given.centerOfMassJacobian.flat());
      expectMatch([dynamics.kineticEnergy(velocities)], [given.kineticEnergy]);
      const { linear, angular } = given.tipBiasAcceleration;
      expectMatch(chain.biasAcceleration(listed(given.velocities, chain.jointNames)).toArray(), [
        ...linear,
        ...angular,
      ]);
      const forward = () => dynamics.accelerations(velocities, listed(given.appliedTorques));
      if (given.forwardAccelerations.throws) expect(forward).toThrow(/"[lr]_gripper_joint" moves no mass/);
      else expectMatch(forward(), listed(given.forwardAccelerations), forwardTolerance);
    }
  });
});
