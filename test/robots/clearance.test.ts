// Clearance of the makers' robots, against the answers of Pinocchio with coal.
import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { loadRobot } from "@orthoframe/descriptions";
import { FrameSolid3D } from "@orthoframe/frames";
import { Box3D, Sphere3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { hasSharedData, MAKERS_ROBOTS, makersRobot } from "../support/descriptions";

function solidOf({ box, sphere, pose: { q, t } }) {
  const pose = new RigidBodyTransform(Quaternion.fromArray(q), Vector3D.fromArray(t));
  return box ? new Box3D(...box, pose) : new Sphere3D(sphere, pose);
}

describe.skipIf(!hasSharedData)("the makers' robots", () => {
  test.each(MAKERS_ROBOTS)("%s", { timeout: 60_000 }, async (name) => {
    const { file, options, expected } = makersRobot(name);
    const robot = await loadRobot(file, { ...options, meshes: "collision" });
    for (const meshes of ["hull", "exact"]) {
      const model = robot.collisionModel({ meshes });
      const withCollisions = robot.links.filter(({ collisions }) => collisions.length > 0).map((link) => link.name);
      expect(model.uncoveredLinks.filter((link) => withCollisions.includes(link))).toEqual([]);
      const check = (found, isColliding, answer, names) => {
        expect(isColliding).toBe(found.collision.colliding);
        // Where the hulls overlap there is no exact answer, but the triangles are never nearer than the hulls.
        if (answer[meshes] === null) return expect(found.signedDistance).toBeGreaterThan(answer.hull.distance - 1e-6);
        expect(Math.abs(found.signedDistance - answer[meshes].distance)).toBeLessThan(1e-6);
        expect(names).toEqual(answer[meshes].link ?? answer[meshes].links);
      };
      for (const answer of expected.clearance) {
        robot.setJoints(answer.joints);
        const obstacle = new FrameSolid3D(robot.root, solidOf(answer.obstacle));
        const found = model.clearanceFrom(obstacle);
        check(found, model.isCollidingWith(obstacle), answer, found.link);
      }
      for (const answer of expected.selfClearance ?? []) {
        robot.setJoints(answer.joints);
        const found = model.selfClearance();
        check(found, model.isSelfColliding(), answer, [found.link, found.otherLink].sort());
      }
    }
  });
});
