import { InvalidArgumentError, OutOfRangeError, Point3D, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FrameSolid3D, FrameTriangleMesh3D, followPositionAndYaw, ReferenceFrame } from "@orthoframe/frames";
import { Box3D, Sphere3D } from "@orthoframe/shapes";
import { RandomGeometry } from "@orthoframe/testing";
import { expect, test } from "vitest";
import { at, ball, box, crane, robotWith } from "../../../../test/support/clearance";
import { cube, ring } from "../../../../test/support/meshes";
import { joint, link } from "../../../../test/support/urdf";

/** A bead of radius 0.1 mm, two metres out on a joint about z, above a base. */
const swing = () =>
  robotWith(
    {},
    link("base", box("0.2 0.2 0.2", "0 0 -0.9")),
    link("bead", ball(1e-4, "2 0 0")),
    joint("j", "continuous", "base", "bead", at("0 0 0")),
  );
const plateOf = (robot) => new FrameSolid3D(robot.root, new Box3D(1, 0.001, 1, new Point3D(2, 0, 0)));

test.each(["hull", "exact"])("agrees with dense sampling, as %s", (meshes) => {
  const random = new RandomGeometry(2);
  const robot = crane(ring(0.05, 0.01, 4));
  const world = ReferenceFrame.root("world");
  robot.root.reparent(world, new RigidBodyTransform(undefined, new Vector3D(1e5, 0, 0)));
  const model = robot.collisionModel({ meshes, margin: 0.002, ignoreLinks: ["mast"] });
  const obstacles = [
    new FrameSolid3D(robot.root, new Box3D(0.3, 0.001, 0.3, new Point3D(0.6, 0, 0.3))).in(world),
    new FrameTriangleMesh3D(robot.root, cube(0.3, [0, 0.6, 0.6], 5)),
    new FrameSolid3D(robot.frame("mast"), new Sphere3D(0.05, new Point3D(0.1, 0, 0.7))),
  ];
  const outcomes = new Set();
  for (let round = 0; round < 40; round++) {
    const [from, to] = [random.jointPositions(robot), random.jointPositions(robot)];
    const minClearance = round % 2 ? 0.003 : 0;
    const spareAt = (share) => {
      robot.setPositions(from.map((start, i) => start + share * (to[i] - start)));
      return (
        Math.min(model.clearanceFrom(obstacles).signedDistance, model.selfClearance().signedDistance) - minClearance
      );
    };
    const before = robot.getPositions();
    const { clear, fraction, positions, clearance } = model.checkMove(from, to, { obstacles, minClearance });
    expect(robot.getPositions()).toEqual(before);
    const spare = spareAt(fraction);
    expect([...robot.getPositions()]).toEqual(Array.from(positions, (position) => expect.closeTo(position, 12)));
    if (clear) expect([fraction, clearance]).toEqual([1, null]);
    else expect([spare <= 1e-5, clearance.signedDistance - minClearance]).toEqual([true, expect.closeTo(spare, 5)]);
    if (fraction > 0) {
      expect(Math.min(...Array.from({ length: 301 }, (_, i) => spareAt((fraction * i) / 300)))).toBeGreaterThan(0);
    }
    outcomes.add(clear ? "clear" : fraction === 0 ? "at the start" : clearance.obstacle ? "obstacle" : "self");
  }
  expect(outcomes.size).toBe(4);
});

test("never steps over a plate of 1 mm, or a sheet with no thickness", () => {
  const robot = swing();
  const model = robot.collisionModel();
  const sheet = new FrameTriangleMesh3D(robot.root, cube(1, [2, 0, 0], 4).scale(1, 0, 1));
  for (let k = 1; k <= 30; k++) {
    for (const [obstacles, reach] of [
      [plateOf(robot), 6e-4],
      [sheet, 1e-4],
    ]) {
      const { clear, positions } = model.checkMove([-k / 10], [k * k], { obstacles });
      const gap = -2 * Math.sin(positions[0]) - reach;
      expect([clear, gap > 0 && gap <= 1e-5]).toEqual([false, true]);
    }
  }
});

test("a move can back away from where another was stopped, but not go on", () => {
  const robot = swing();
  const model = robot.collisionModel();
  const options = { obstacles: plateOf(robot), minClearance: 0.05 };
  const { positions } = model.checkMove([-1], [1], options);
  expect(model.checkMove(positions, [-1], options).clear).toBe(true);
  expect(model.checkMove(positions, positions, options).clear).toBe(true);
  expect(model.checkMove(positions, [1], options)).toMatchObject({ clear: false, fraction: expect.closeTo(0, 4) });
  expect(model.checkMove([0], [0], options)).toMatchObject({ clear: false, fraction: 0 });
});

test("a link that stands still a nanometre above the table does not hold up the move", () => {
  const robot = swing();
  const obstacles = new FrameSolid3D(robot.root, new Box3D(9, 9, 1, new Point3D(0, 0, -1.5 - 1e-9)));
  expect(robot.collisionModel().checkMove([0], [100], { obstacles }).clear).toBe(true);
});

test("leaves the robot's own links out on request", () => {
  const model = crane().collisionModel();
  const [from, to] = [0, 2].map((pitch) => [0, pitch, 0, 0, 0]);
  expect([model.checkMove(from, to).clear, model.checkMove(from, to, { self: false }).clear]).toEqual([false, true]);
});

test("refuses what it cannot prove, and puts the robot back", () => {
  const robot = swing().setPositions([0.25]);
  const model = robot.collisionModel();
  const plate = plateOf(robot);
  expect(() => model.checkMove([0], [1, 2])).toThrow(OutOfRangeError);
  expect(() => model.checkMove([NaN], [1])).toThrow(InvalidArgumentError);
  expect(() => model.checkMove([0], [1], { minClearance: -1 })).toThrow(OutOfRangeError);
  for (const options of [plate, [plate], { obstacle: plate }]) {
    expect(() => model.checkMove([-1], [1], options)).toThrow("{ obstacles: [table]");
  }
  const following = (name) => ({
    obstacles: new FrameSolid3D(followPositionAndYaw("shadow", robot.frame(name)), new Sphere3D(0.1)),
  });
  expect(model.checkMove([0], [1], following("base")).clear).toBe(true);
  expect(() => model.checkMove([0], [2 * Math.PI], following("bead"))).toThrow(
    "follows something that this move moves",
  );
  expect([...robot.getPositions()]).toEqual([0.25]);
});
