import {
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  RigidBodyTransform,
  UnknownNameError,
  Vector3D,
} from "@orthoframe/core";
import { FramePointCloud3D, FrameSolid3D, FrameTriangleMesh3D, ReferenceFrame } from "@orthoframe/frames";
import { Box3D, Cylinder3D, Sphere3D, Torus3D } from "@orthoframe/shapes";
import { RandomGeometry } from "@orthoframe/testing";
import { describe, expect, test } from "vitest";
import { at, ball, crane, robotWith } from "../../../../test/support/clearance";
import { cube, ring } from "../../../../test/support/meshes";
import { joint, limit, link } from "../../../../test/support/urdf";
import { Clearance, PointCloudObstacle, Robot } from "../public";

const shift = (...xyz) => new RigidBodyTransform(undefined, new Vector3D(...xyz));
const sphere = (frame, radius, ...centre) => new FrameSolid3D(frame, new Sphere3D(radius, new Point3D(...centre)));

/** The crane, mounted askew, among obstacles of each kind: in the world, on a cart, and on its own mast. */
function scene() {
  const random = new RandomGeometry(1, { extent: 0.5 });
  const robot = crane(ring(0.05, 0.01, 6));
  const world = ReferenceFrame.root("world");
  robot.root.reparent(world, random.rigidBodyTransform());
  const cart = world.child("cart", robot.root.transformTo(world).value);
  const points = Array.from({ length: 200 }, () =>
    random
      .point3D()
      .scale(0.3)
      .add(new Vector3D(0, -0.6, 0.4)),
  );
  const obstacles = [
    new FrameSolid3D(robot.root, new Box3D(0.1, 0.4, 0.4, new Point3D(0.65, 0, 0.3))).in(world),
    new FrameTriangleMesh3D(cart, ring(0.2, 0.03, 6).applyTransform(shift(0, 0.55, 0.5))),
    new PointCloudObstacle(new FramePointCloud3D(cart, new Float64Array(points.flatMap((p) => p.toArray()))), 0.01),
    new FrameSolid3D(robot.frame("mast").child("sign", shift(0.1, 0, 0.7)), new Cylinder3D(0.05, 0.2)),
  ];
  return { random, robot, cart, obstacles };
}

describe.each(["hull", "exact"])("as %s", (meshes) => {
  test("names the nearest of many obstacles, whatever was asked before", () => {
    const { random, robot, cart, obstacles } = scene();
    const model = robot.collisionModel({ meshes, margin: 0.02 });
    const out = new Clearance(robot.root);
    const named = new Set();
    for (let round = 0; round < 80; round++) {
      robot.setPositions(random.jointPositions(robot));
      cart.setTransformToParent(cart.transformTo(cart.parent).value.multiply(shift(0, 0, 0.001)));
      const fresh = () => robot.collisionModel({ meshes });
      const [best] = obstacles
        .map((each) => fresh().clearanceFrom(each))
        .sort((a, b) => a.signedDistance - b.signedDistance);
      model.clearanceFrom(obstacles, out);
      expect(out.obstacle).toBe(best.obstacle);
      expect([out.link, out.signedDistance]).toEqual([best.link, expect.closeTo(best.signedDistance - 0.02, 8)]);
      const { pointOnA, pointOnB, normal, frame } = out.collision;
      expect(frame).toBe(best.obstacle.frame);
      expect(pointOnA.clone().addScaled(normal, out.signedDistance).distance(pointOnB)).toBeLessThan(1e-9);
      expect(model.isCollidingWith(obstacles)).toBe(out.signedDistance <= 0);
      named.add(out.obstacle);

      const { link, otherLink, signedDistance } = fresh().selfClearance();
      expect(model.selfClearance(out)).toMatchObject({ link, otherLink, obstacle: null });
      expect(out.signedDistance).toBeCloseTo(signedDistance - 0.02, 8);
      expect(model.isSelfColliding()).toBe(out.signedDistance <= 0);
    }
    expect(named.size).toBe(obstacles.length);
    expect([model.clearanceFrom([]), model.isCollidingWith([])]).toEqual([null, false]);
  });

  test("the gradient agrees with finite differences", () => {
    const { random, robot, obstacles } = scene();
    const model = robot.collisionModel({ meshes, ignoreLinks: ["base", "column"] });
    const largest = robot.jointNames.map(() => 0);
    for (let round = 0; round < 40; round++) {
      const positions = [...random.jointPositions(robot)];
      for (const ask of [() => model.selfClearance(), () => model.clearanceFrom(obstacles)]) {
        robot.setPositions(positions);
        for (const [i, rate] of ask().gradient.entries()) {
          const [before, after] = [-1e-5, 1e-5].map((step) => {
            robot.setPositions(positions.with(i, positions[i] + step));
            return ask().signedDistance;
          });
          expect(rate).toBeCloseTo((after - before) / 2e-5, 3);
          largest[i] = Math.max(largest[i], Math.abs(rate));
        }
      }
    }
    expect(Math.min(...largest)).toBeGreaterThan(0.01);
  });
});

/** Balls of radius 0.1 a metre apart along x, each on a joint about z. */
const row = (count) =>
  robotWith(
    {},
    ...Array.from({ length: count }, (_, i) => link(`l${i}`, ball(0.1))),
    ...Array.from({ length: count - 1 }, (_, i) => joint(`j${i + 1}`, "continuous", `l${i}`, `l${i + 1}`, at("1 0 0"))),
  );

test("of pairs that tie the first wins, even if another was nearest last", () => {
  const robot = row(3);
  const model = robot.collisionModel();
  const obstacle = sphere(robot.root, 0.1, 1.9, 1, 0);
  expect(model.clearanceFrom(obstacle).link).toBe("l2");
  obstacle.value.pose.translation.x = 1.5;
  expect(model.clearanceFrom(obstacle).link).toBe("l1");
});

test("honours the SRDF's disabled pairs", () => {
  const semantics = { disabledPairs: [["l2", "l0"]], groups: [], states: [] };
  const robot = Robot.fromDescription({ ...row(4).description, semantics });
  expect(robot.collisionModel().selfClearance()).toMatchObject({ link: "l1", otherLink: "l3" });
});

test("a solid that is added to a link is a part of it", () => {
  const robot = row(3);
  const model = robot.collisionModel();
  const camera = sphere(robot.root, 0.2, 1, 0, 0);
  model.addSolid("l2", camera);
  camera.setToNaN();
  expect(model.solids.at(-1)).toBeInFrame(robot.frame("l2"));
  expect(model.selfClearance()).toMatchObject({ link: "l0", otherLink: "l2", signedDistance: expect.closeTo(0.7, 12) });
  robot.setJoints({ j2: Math.PI });
  expect(model.clearanceFrom(sphere(robot.root, 0, 4, 0, 0)).signedDistance).toBeCloseTo(0.8, 12);
});

test.each(["hull", "exact"])("a held object moves with its link until it is let go, as %s", (meshes) => {
  const robot = row(3);
  const world = ReferenceFrame.root("world");
  robot.root.reparent(world, shift(0, 0, 5));
  const model = robot.collisionModel({ meshes });
  const cup = new FrameTriangleMesh3D(world, cube(0.2, [1.5, 0, 5]));
  model.attach("cup", "l2", cup);
  expect(model.selfClearance()).toMatchObject({
    link: "l1",
    otherLink: "cup",
    signedDistance: expect.closeTo(0.3, 12),
  });
  model.detach("cup");
  expect(model.selfClearance()).toMatchObject({ link: "l0", otherLink: "l2" });

  model.attach("cup", "l2", cup, ["l1"]);
  expect(model.selfClearance()).toMatchObject({
    link: "l0",
    otherLink: "cup",
    signedDistance: expect.closeTo(1.3, 12),
  });
  robot.setJoints({ j2: Math.PI });
  const wall = sphere(world, 0, 3, 0, 5);
  expect(model.clearanceFrom(wall)).toMatchObject({ link: "cup", signedDistance: expect.closeTo(0.4, 12) });
  const released = model.detach("cup");
  expect(released).toBeInFrame(world);
  expect(released.boundingBox().value.center()).toEpsilonEqual(new Point3D(2.5, 0, 5));
  expect([model.clearanceFrom(wall).link, model.solids.length]).toEqual(["l2", 3]);
});

test("refuses bad options and shapes, and stays as it was", () => {
  const robot = row(3);
  const cup = sphere(robot.root, 0.1, 0, 0, 0);
  const model = robot.collisionModel().attach("cup", "l2", cup);
  const cloud = new PointCloudObstacle(new FramePointCloud3D(robot.root, new Float32Array(3)), 0);
  for (const shape of [cup.value, cloud, new FrameSolid3D(robot.root, new Torus3D()), cup.clone().setToNaN()]) {
    expect(() => model.addSolid("l1", shape)).toThrow(InvalidArgumentError);
  }
  for (const name of ["cup", "l1", 1]) expect(() => model.attach(name, "l2", cup)).toThrow(InvalidArgumentError);
  expect(() => model.attach("jug", "l2", cup, "l1")).toThrow(InvalidArgumentError);
  expect(() => model.attach("jug", "l2", cup, ["l9"])).toThrow(UnknownNameError);
  expect(() => model.detach("jug")).toThrow(InvalidArgumentError);
  expect(model.solids).toHaveLength(4);
  for (const bad of [[cup, null], [[cup]], undefined, [cup, cup.clone().setToNaN()]]) {
    expect(() => model.clearanceFrom(bad)).toThrow(InvalidArgumentError);
    expect(() => model.isCollidingWith(bad)).toThrow(InvalidArgumentError);
  }
  expect(() => robot.collisionModel({ meshes: "convex" })).toThrow(InvalidArgumentError);
  expect(() => robot.collisionModel({ margin: "0.1" })).toThrow(OutOfRangeError);
  expect(() => model.samplePairs({ samples: 0 })).toThrow(OutOfRangeError);
});

test("sampling finds the pairs that always or never touch, for ignorePairs", () => {
  const robot = robotWith(
    {},
    link("base", ball(0.2)),
    link("hub", ball(0.1) + ball(0.1)),
    link("sweeper", ball(0.1, "1 0 0")),
    link("post", ball(0.1, "0 1 0")),
    joint("a", "revolute", "base", "bare", at("0 0 0") + limit(0, 0)),
    joint("b", "continuous", "bare", "hub", at("0 0 0")),
    joint("c", "continuous", "bare", "sweeper", at("0 0 0")),
    joint("d", "fixed", "base", "post", at("0 0 0")),
  );
  robot.setJoints({ b: 0.5 });
  const pairs = robot.collisionModel().samplePairs({ samples: 200 });
  expect(pairs).toEqual([
    ["base", "hub", "always"],
    ["base", "sweeper", "never"],
    ["hub", "sweeper", "never"],
    ["hub", "post", "never"],
  ]);
  expect([...robot.getPositions()]).toEqual([0, 0.5, 0]);
  expect(robot.collisionModel({ ignorePairs: pairs }).selfClearance()).toMatchObject({
    link: "sweeper",
    otherLink: "post",
  });
  const sample = (seed) => crane().collisionModel().samplePairs({ samples: 20, seed });
  expect(sample(1)).toEqual(sample(1));
  expect(sample(1)).not.toEqual(sample(2));
});

test.each([
  ["on one spot", () => "0 0 0", 1.98],
  ["in a line", (i) => `${i * 1e-4} 0 0`, 1.4801],
])("measures 20,000 spheres %s", (_name, place, expected) => {
  const { description } = row(4);
  const [shape] = robotWith({}, link("a", ball(0.01))).links[0].collisions;
  const collisions = Array.from({ length: 5000 }, (_, i) => ({
    ...shape,
    origin: shift(...place(i).split(" ").map(Number)),
  }));
  const robot = Robot.fromDescription({
    ...description,
    links: description.links.map((each) => ({ ...each, collisions })),
  });
  expect(robot.collisionModel().selfClearance().signedDistance).toBeCloseTo(expected, 9);
});
