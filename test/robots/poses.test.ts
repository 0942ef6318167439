import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { Robot } from "@orthoframe/kinematics";
import { describe, expect, test } from "vitest";
import { hasRealRobots, REAL_ROBOTS, readRealFile, readRealJson } from "../support/urdf";

describe.skipIf(!hasRealRobots)("real robots", () => {
  test.each(REAL_ROBOTS)("every link pose of %s matches KDL's to 1e-12", (name) => {
    const expected = readRealJson(`${name}.expected.json`);
    const robot = Robot.fromUrdf(readRealFile(expected.urdf));
    expect(robot.root.name).toBe(expected.root);
    expect(robot.jointNames).toEqual(expected.movableJoints);
    for (const { joints, poses } of expected.cases) {
      robot.setJoints(joints);
      expect(Object.keys(poses).sort()).toEqual([...robot.linkNames].sort());
      for (const [link, { q, t }] of Object.entries(poses)) {
        const pose = new RigidBodyTransform(Quaternion.fromArray(q), Vector3D.fromArray(t));
        expect(robot.frame(link).transformTo(robot.root).value.geometricallyEquals(pose, 1e-12), link).toBe(true);
      }
    }
  });

  test("a xacro file gets the command that expands it", () => {
    expect(() => Robot.fromUrdf(readRealFile("r2d2.urdf.xacro"))).toThrow(/xacro FILE/);
  });
});
