import { readFileSync } from "node:fs";
import { InvalidArgumentError, Point3D, RigidBodyTransform, UnknownNameError } from "@orthoframe/core";
import { FrameSolid3D, ReferenceFrame } from "@orthoframe/frames";
import { Box3D, Sphere3D, Torus3D, UnsupportedCollisionError } from "@orthoframe/shapes";
import { RandomGeometry } from "@orthoframe/testing";
import { expect, test } from "vitest";
import { Clearance, Robot } from "../public";

const arm = () => Robot.fromUrdf(readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url)));
const ball = '<collision><geometry><sphere radius="0.1"/></geometry></collision>';
const mesh = (tag) => `<${tag}><geometry><mesh filename="a.stl"/></geometry></${tag}>`;

/** Links in a row, a metre apart along x. Each entry is the type of the joint before a link, and its content. */
function row(...entries) {
  const parts = entries.map(
    ([type, content], i) =>
      `<link name="l${i}">${content}</link>` +
      (i === 0
        ? ""
        : `<joint name="j${i}" type="${type}"><parent link="l${i - 1}"/><child link="l${i}"/>
           <origin xyz="1 0 0"/><axis xyz="0 0 1"/></joint>`),
  );
  return Robot.fromUrdf(`<robot name="row">${parts.join("")}</robot>`);
}

test("turns each primitive into a solid on its link", () => {
  const shapes = ['<box size="1 2 3"/>', '<cylinder radius="1" length="2"/>', '<sphere radius="3"/>'];
  const content = shapes.map((shape) => `<collision><origin xyz="0 0 5"/><geometry>${shape}</geometry></collision>`);
  const robot = row([null, ""], ["continuous", content.join("")]);
  const { solids, uncoveredLinks } = robot.collisionModel();
  expect(solids.map((solid) => solid.volume())).toEqual(
    [6, 2 * Math.PI, 36 * Math.PI].map((v) => expect.closeTo(v, 12)),
  );
  expect(solids[0]).toBeInFrame(robot.frame("l1"));
  expect(solids[0].centroid().in(robot.root).value).toEpsilonEqual(new Point3D(1, 0, 5));
  expect(uncoveredLinks).toEqual([]);
});

test("lists links with meshes, unusable collisions or only visuals as not covered, also in each result", () => {
  const broken = '<collision><geometry><sphere radius="-1"/></geometry></collision>';
  const contents = [
    ball,
    mesh("collision"),
    ball + mesh("collision"),
    mesh("visual"),
    "",
    ball + mesh("visual"),
    broken,
  ];
  const robot = row(...contents.map((content) => ["continuous", content]));
  const model = robot.collisionModel();
  expect(model.uncoveredLinks).toEqual(["l1", "l2", "l3", "l6"]);
  expect(model.selfClearance().uncoveredLinks).toEqual(model.uncoveredLinks);
  expect(model.selfClearance().toString(1)).toBe('Clearance(1.8 m from "l0" to "l2"; 4 links not covered)');
  expect(
    row([null, mesh("collision")])
      .collisionModel()
      .clearanceFrom(new FrameSolid3D(robot.root, new Box3D())),
  ).toBe(null);
});

test("names the link nearest to an obstacle, in the obstacle's frame, as the robot moves", () => {
  const robot = row([null, ball], ["continuous", ball], ["continuous", ball]);
  const world = ReferenceFrame.root("world");
  robot.root.reparent(world, new RigidBodyTransform());
  const obstacle = new FrameSolid3D(world, new Sphere3D(0.2, new Point3D(1, 2, 0)));
  const model = robot.collisionModel();
  const out = new Clearance(robot.root);
  expect(model.clearanceFrom(obstacle, out)).toBe(out);
  expect(out).toMatchObject({ link: "l1", otherLink: null, signedDistance: expect.closeTo(1.7, 12) });
  robot.setJoints({ j1: Math.PI / 2 });
  expect(model.clearanceFrom(obstacle, out)).toMatchObject({ link: "l2", signedDistance: expect.closeTo(0.7, 12) });
  expect(out.collision.pointOnA).toBeInFrame(world);
  expect(out.collision.pointOnA.value).toEpsilonEqual(new Point3D(1, 1.1, 0));
});

test.each([
  ["adjacent links", [["continuous", ball]], null],
  [
    "links fixed together",
    [
      ["fixed", ball],
      ["fixed", ball],
    ],
    null,
  ],
  [
    "links adjacent through a bare frame",
    [
      ["fixed", ""],
      ["continuous", ball],
    ],
    null,
  ],
  [
    "no links two joints apart",
    [
      ["continuous", ""],
      ["continuous", ball],
    ],
    ["l0", "l2"],
  ],
  [
    "a link and the one before that which its cover is bolted to",
    [
      ["continuous", ball],
      ["fixed", ball],
    ],
    null,
  ],
  [
    "a link and the one after its cover",
    [
      ["fixed", ball],
      ["continuous", ball],
    ],
    null,
  ],
])("leaves out %s", (_name, entries, pair) => {
  const found = row([null, ball], ...entries)
    .collisionModel()
    .selfClearance();
  expect(found && [found.link, found.otherLink]).toEqual(pair);
});

test("leaves out the links and pairs that it is told to", () => {
  const robot = row(...Array.from({ length: 4 }, () => ["continuous", ball]));
  expect(robot.collisionModel({ ignorePairs: [["l2", "l0"]] }).selfClearance()).toMatchObject({ link: "l1" });
  expect(robot.collisionModel({ ignoreLinks: ["l0", "l1"] }).selfClearance()).toBe(null);
  expect(() => robot.collisionModel({ ignoreLinks: ["l9"] })).toThrow(UnknownNameError);
  expect(() => robot.collisionModel({ ignorePairs: ["l0", "l2"] })).toThrow(InvalidArgumentError);
});

test("agrees with trying every pair, on the example arm", () => {
  const robot = arm();
  const model = robot.collisionModel();
  const random = new RandomGeometry(1, { extent: 0.6 });
  const depthOf = ({ frame }) => frame.path.split("/").length;
  const gap = (a, b) => a.collisionIn(robot.root, b).signedDistance;
  for (let round = 0; round < 50; round++) {
    robot.setPositions(random.jointPositions(robot));
    const obstacle = new FrameSolid3D(robot.frame("camera"), new Box3D(0.1, 0.2, 0.3, random.rigidBodyTransform()));
    const toObstacle = Math.min(...model.solids.map((solid) => gap(solid, obstacle)));
    expect(model.clearanceFrom(obstacle).signedDistance).toBeCloseTo(toObstacle, 8);
    const gaps = model.solids.flatMap((a) =>
      model.solids.filter((b) => depthOf(b) > depthOf(a) + 1).map((b) => gap(a, b)),
    );
    expect(model.selfClearance().signedDistance).toBeCloseTo(Math.min(...gaps), 8);
  }
});

test("refuses a bad obstacle, and leaves `out` alone", () => {
  const robot = arm();
  const model = robot.collisionModel();
  const out = model.selfClearance();
  const before = `${out} ${out.collision}`;
  expect(() => model.clearanceFrom(new Box3D(), out)).toThrow(InvalidArgumentError);
  expect(() => model.clearanceFrom(new FrameSolid3D(ReferenceFrame.root("far"), new Box3D()), out)).toThrow("separate");
  expect(() => model.clearanceFrom(new FrameSolid3D(robot.root, new Torus3D()), out)).toThrow(
    UnsupportedCollisionError,
  );
  expect(`${out} ${out.collision}`).toBe(before);
});
