import { RigidBodyTransform } from "@orthoframe/core";
import { ReferenceFrame } from "@orthoframe/frames";
import { expect, test } from "vitest";
import { rigid, seeded } from "../../../../test/support/draw";
import { joint, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot } from "./robot";

const at = (rpy, axis) => `<origin xyz="0.1 0 -0.3" rpy="${rpy}"/><axis xyz="${axis}"/>`;
const TEXT = urdf(
  joint("a", "revolute", "root", "A", at(`${Math.PI / 2} 0 ${Math.PI}`, "0 0 1")),
  joint("b", "continuous", "A", "B", at("0.3 -0.2 1", "0 -1 0")),
  joint("c", "floating", "B", "C", at("0 0 0", "1 0 0")),
  joint("d", "prismatic", "C", "D", at("0 1.57079632679 0", "1 1 0")),
  joint("e", "fixed", "D", "E", at("0 0 0", "1 0 0")),
  joint("f", "revolute", "E", "F", `${at("0 0 0", "1 0 0")}<mimic joint="a" multiplier="-2" offset="0.1"/>`),
  joint("g", "revolute", "A", "G", at("1 2 3", "1 2 3")),
  joint("h", "revolute", "root", "H", at("1 0 0", "0 0 0")),
);

test("linkTransforms agrees with the frame tree, before and after it is compiled", () => {
  const next = seeded(1);
  const robot = Robot.fromUrdf(TEXT);
  const out = robot.linkTransforms();
  for (let round = 0; round < 120; round++) {
    robot.setPositions(robot.jointNames.map(() => 4 * next())).linkTransforms(out);
    const expected = robot.linkNames.flatMap((link) => robot.frame(link).transformTo(robot.root).value.toColumnMajor());
    expect(Math.max(...expected.map((entry, i) => Math.abs(entry - out[i])))).toBeLessThan(1e-14);
    robot.setFloatingJoint("c", rigid(next));
  }
  expect(robot.linkTransforms(new Float32Array(out.length))).toEqual(Float32Array.from(robot.linkTransforms([])));
  expect(thrownBy(() => robot.linkTransforms(new Float64Array(16))).code).toBe("range");
});

test("the first read after a move gives the same numbers as any later one", () => {
  const next = seeded(2);
  const world = ReferenceFrame.root("world");
  const [first, later] = [0, 1].map(() => {
    const robot = Robot.fromUrdf(TEXT);
    robot.root.reparent(world.child("cart", rigid(seeded(3))), rigid(seeded(4)));
    const tool = robot.frame("F").child("tool", rigid(seeded(5)));
    const [root, B, F, G] = ["root", "B", "F", "G"].map((link) => robot.frame(link));
    const sources = [F, tool, F, world, F, G];
    return { robot, read: (i) => sources[i].transformTo([root, root, world, tool, B, root][i]).value.clone() };
  });
  for (let round = 0; round < 1500; round++) {
    const [positions, placement] = [first.robot.jointNames.map(() => 4 * next()), rigid(next)];
    for (const { robot } of [first, later]) robot.setFloatingJoint("c", placement).setPositions(positions);
    later.robot.transforms();
    for (const i of [round % 6, (round + 1) % 6]) expect(first.read(i).equals(later.read(i))).toBe(true);
  }
});

test("a robot that rides on another's link follows both", () => {
  const next = seeded(6);
  const [carrier, rider] = [Robot.fromUrdf(TEXT), Robot.fromUrdf(TEXT)];
  rider.root.reparent(carrier.frame("F"), new RigidBodyTransform());
  const start = 16 * carrier.linkNames.indexOf("F");
  for (let round = 0; round < 400; round++) {
    const [a, b] = [carrier, rider].map((robot) =>
      RigidBodyTransform.fromColumnMajor(robot.setPositions(robot.jointNames.map(next)).linkTransforms(), start),
    );
    expect(rider.frame("F").transformTo(carrier.root).value.epsilonEquals(a.multiply(b), 1e-13)).toBe(true);
  }
});
