// Seven robots as their makers ship them, against answers from Pinocchio and assimp.
import { Quaternion } from "@orthoframe/core";
import { loadRobotWithFaults } from "@orthoframe/descriptions";
import { describe, expect, test } from "vitest";
import { hasSharedData, MAKERS_ROBOTS, makersRobot } from "../support/descriptions";

const farthest = (ours, theirs) => Math.max(...theirs.map((value, i) => Math.abs(ours[i] - value)));

describe.skipIf(!hasSharedData)("a maker's robot", () => {
  test.each(MAKERS_ROBOTS)("%s has the right joints, poses and meshes", async (name) => {
    const { file, options, expected } = makersRobot(name);
    const { robot, meshFaults } = await loadRobotWithFaults(file, options);
    expect([robot.root.name, robot.links.length]).toEqual([expected.root, expected.links]);
    expect(robot.jointNames).toEqual(expected.movableJoints);
    for (const { joints, poses } of expected.cases) {
      robot.setJoints(joints);
      for (const [link, { q, t }] of Object.entries(poses)) {
        const { rotation, translation } = robot.frame(link).transformTo(robot.root).value;
        const quaternion = Quaternion.fromOrientation(rotation).toArray();
        const turn = Math.min(
          farthest(quaternion, q),
          farthest(
            quaternion.map((part) => -part),
            q,
          ),
        );
        expect(Math.max(turn, farthest(translation.toArray(), t)), link).toBeLessThan(1e-9);
      }
    }

    for (const { link, role, index, triangles, min, max } of expected.meshes) {
      const { mesh, origin } = robot.links.find((candidate) => candidate.name === link)[`${role}s`][index];
      const box = mesh.clone().applyTransform(origin).boundingBox();
      expect(mesh.triangleCount, link).toBe(triangles);
      expect(farthest([...box.min.toArray(), ...box.max.toArray()], [...min, ...max]), link).toBeLessThan(1e-6);
    }
    const label = ({ link, role, index, kind = "missing" }) => `${link} ${role} ${index} ${kind}`;
    expect(meshFaults.map(label).sort()).toEqual(expected.absent.map(label).sort());
  });
});
