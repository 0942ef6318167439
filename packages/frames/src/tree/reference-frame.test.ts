import { inspect } from "node:util";
import { InvalidArgumentError, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { fraction, rigid, seeded } from "../../../../test/support/draw";
import { FramePoint3D, FrameTransform, ReferenceFrame, ReferenceFrameMismatchError } from "../public";

const shift = (x, y = 0, z = 0) => new RigidBodyTransform(undefined, new Vector3D(x, y, z));
const originOf = (frame, target) => new FramePoint3D(frame).in(target).toArray();
const withCode = (code) => expect.objectContaining({ code });

function arm() {
  const world = ReferenceFrame.root("world");
  const base = world.child("base", shift(2));
  const tool = base.child("tool", shift(0, 1));
  return { world, base, tool, table: world.child("table", shift(0, 0, 3)) };
}

describe("structure", () => {
  test("a frame knows its place", () => {
    const { world, base, tool, table } = arm();
    expect([tool.parent, tool.root, world.root, world.parent]).toEqual([base, world, world, null]);
    expect(world.children.map((child) => child.name)).toEqual(["base", "table"]);
    expect([tool.path, inspect(tool)]).toEqual(["world/base/tool", 'ReferenceFrame("world/base/tool")']);
    expect([world.isAncestorOf(tool), tool.isAncestorOf(world), tool.isAncestorOf(tool)]).toEqual([true, false, false]);
    expect(tool.commonAncestor(table)).toBe(world);
    expect(tool.commonAncestor(ReferenceFrame.root("moon"))).toBeNull();
  });

  test("bad names and transforms are refused, and add no child", () => {
    const { world, base } = arm();
    for (const name of ["", 5, undefined]) expect(() => world.child(name)).toThrow(InvalidArgumentError);
    for (const transform of [{}, null, base.transformTo(world)]) {
      expect(() => world.child("bad", transform)).toThrow(InvalidArgumentError);
      expect(() => base.setTransformToParent(transform)).toThrow(InvalidArgumentError);
    }
    expect(() => world.setTransformToParent(shift(1))).toThrow(/is a root/);
    expect(() => base.transformTo("world")).toThrow(/Expected a ReferenceFrame/);
    expect(world.children).toHaveLength(2);
  });

  test("a shared name does not make two frames one", () => {
    const { world } = arm();
    const [first, second] = [new FramePoint3D(world.child("a")), new FramePoint3D(world.child("a"))];
    expect(() => first.distance(second)).toThrow(ReferenceFrameMismatchError);
    expect(() => first.distance(second)).toThrow(/share a path/);
  });

  test("separate trees name both frames", () => {
    const { tool } = arm();
    const read = () => tool.transformTo(ReferenceFrame.root("moon"));
    expect(read).toThrow(withCode("disconnected"));
    expect(read).toThrow(/world\/base\/tool.*moon/);
  });
});

describe("transforms", () => {
  test("parent-from-child moves by the child's place, and the inverse back", () => {
    const { world, base } = arm();
    expect(base.transformTo(world).value.translation.x).toBe(2);
    expect(world.transformTo(base).value.translation.x).toBe(-2);
    expect(base.transformTo(base).value.equals(new RigidBodyTransform())).toBe(true);
  });

  test("neither an argument nor a result is kept", () => {
    const { world, base } = arm();
    const given = shift(5);
    base.setTransformToParent(given);
    given.translation.x = 6;
    base.transformTo(world).value.translation.x = 7;
    expect(originOf(base, world)).toEqual([5, 0, 0]);
  });

  test("a far-away root costs no digits", () => {
    const odom = ReferenceFrame.root("map").child("odom", rigid(seeded(1)).preMultiply(shift(5e6, 5e6)));
    const [camera, lidar] = [odom.child("camera", shift(0.1)), odom.child("lidar", shift(0.3))];
    expect(originOf(camera, lidar)).toEqual([0.1 - 0.3, 0, 0]);
  });

  test("10,000 frames deep is no limit", () => {
    const root = ReferenceFrame.root("root");
    const top = root.child("top");
    let tip = top;
    for (let i = 0; i < 10_000; i++) tip = tip.child("link", shift(1));
    top.reparent(root.child("other"), shift(1));
    expect([originOf(tip, root), originOf(root, tip)]).toEqual([
      [10_001, 0, 0],
      [-10_001, 0, 0],
    ]);
    expect(() => top.reparent(tip)).toThrow(/^.{0,600}$/);
    top.remove();
    expect(tip.isRemoved).toBe(true);
  });

  test("no read is stale, whatever was moved or reparented before it", () => {
    const next = seeded(3);
    const pick = (list) => list[Math.floor(fraction(next) * list.length)];
    const frames = [ReferenceFrame.root("a"), ReferenceFrame.root("b")];
    const edges = new Map();
    const rootFrom = (frame) =>
      frame.parent ? rootFrom(frame.parent).multiply(edges.get(frame)) : new RigidBodyTransform();
    let reads = 0;
    for (let step = 0; step < 3000; step++) {
      const [frame, other, edge] = [pick(frames), pick(frames), rigid(next)];
      const action = frames.length < 7 ? "add" : pick(["move", "reparent", "read", "read", "read", "read", "read"]);
      if (action === "add") {
        frames.push(frame.child("child", edge));
        edges.set(frames.at(-1), edge);
      } else if (action === "move" && frame.parent) {
        edges.set(frame.setTransformToParent(edge), edge);
      } else if (action === "reparent" && frame.parent && frame.commonAncestor(other) !== frame) {
        edges.set(frame.reparent(other, edge), edge);
      } else if (frame.root === other.root) {
        expect(
          frame.transformTo(other).value.epsilonEquals(rootFrom(other).invert().multiply(rootFrom(frame)), 1e-12),
        ).toBe(true);
        reads++;
      } else {
        expect(() => frame.transformTo(other)).toThrow(withCode("disconnected"));
      }
    }
    expect(reads).toBeGreaterThan(500);
  });
});

describe("reparent", () => {
  test("without a transform the frame stays where it is, and then follows its new parent", () => {
    const { world, base, tool, table } = arm();
    tool.reparent(table);
    expect([originOf(tool, world), base.children, tool.path]).toEqual([[2, 1, 0], [], "world/table/tool"]);
    table.setTransformToParent(shift(0, 0, 4));
    expect(originOf(tool, world)).toEqual([2, 1, 1]);
  });

  test("joins two trees, which needs a transform", () => {
    const { world, tool } = arm();
    const map = ReferenceFrame.root("map");
    expect(() => world.reparent(map)).toThrow(withCode("disconnected"));
    world.reparent(map, shift(10));
    expect(originOf(tool, map)).toEqual([12, 1, 0]);
  });

  test("a loop is refused, and nothing changes", () => {
    const { world, base, tool } = arm();
    for (const parent of [base, tool]) expect(() => base.reparent(parent, shift(9))).toThrow(withCode("loop"));
    expect(originOf(tool, world)).toEqual([2, 1, 0]);
  });
});

test("a removed frame, and all below it, cannot be used, even with a warm cache", () => {
  const { world, base, tool, table } = arm();
  const [inTool, inWorld] = [new FramePoint3D(tool), new FramePoint3D(world)];
  inTool.in(world, inWorld);
  inWorld.in(tool, inTool);
  base.remove();
  base.remove();
  expect([world.children, tool.isRemoved, table.isRemoved]).toEqual([[table], true, false]);
  for (const use of [
    () => inTool.in(world, inWorld),
    () => inWorld.in(tool, inTool),
    () => inTool.in(tool, inTool),
    () => inTool.distance(inTool),
    () => tool.child("more"),
    () => tool.setTransformToParent(shift(1)),
    () => tool.reparent(world),
    () => table.reparent(tool, shift(1)),
    () => new FrameTransform(world, tool),
  ]) {
    expect(use).toThrow(withCode("removedFrame"));
  }
});

describe("frames that an owner drives", () => {
  test("refuse users' changes, but take their children", () => {
    const { world, base, table } = arm();
    base.node.owner = "the robot";
    for (const change of [() => base.setTransformToParent(shift(1)), () => base.reparent(table), () => base.remove()]) {
      expect(change).toThrow(withCode("ownedFrame"));
    }
    expect(originOf(base.child("mine"), world)).toEqual([2, 0, 0]);
  });

  test("a derived edge may change other values' frames without spoiling the outer read", () => {
    const { world, base, tool, table } = arm();
    const follower = table.child("follower");
    const offset = new Point3D(1, 0, 0);
    follower.node.deriveOnRead(() => {
      const { x, y, z } = FramePoint3D.from(tool, offset).changeFrame(table);
      follower.node.edge.copy(new RigidBodyTransform(new Quaternion(), new Vector3D(x, y, z)));
    });
    expect(originOf(tool, follower)).toEqual([-1, 0, 0]);
    offset.x = 4;
    expect([originOf(tool, follower), originOf(follower, world)]).toEqual([
      [-4, 0, 0],
      [6, 1, 0],
    ]);
    base.reparent(follower, shift(0));
    expect(() => originOf(tool, world)).toThrow(withCode("loop"));
  });
});

test("a deep tree can be built from its leaves up, with reads in between", () => {
  const step = new RigidBodyTransform(new Quaternion(), new Vector3D(1, 0, 0));
  const leaf = ReferenceFrame.root("leaf");
  let side;
  for (let i = 1; i <= 10_000; i++) {
    const above = ReferenceFrame.root(`above${i}`);
    side = above.child("side", step);
    if (i % 1000 === 0) side.transformTo(above);
    leaf.root.reparent(side, step);
    if (i % 1000 === 0) expect(leaf.transformTo(above).value.translation.x).toBe(2 * i);
  }
  expect([side.root.name, leaf.commonAncestor(side.child("twig")).path]).toEqual(["above10000", "above10000/side"]);
});

test("earlier reads change no bit of a result", () => {
  const frames = [ReferenceFrame.root("root")];
  for (let i = 1; i < 8; i++) {
    frames.push(
      frames[i - 1].child(
        `f${i}`,
        new RigidBodyTransform(Quaternion.fromYawPitchRoll(i, 0.3, -i), new Vector3D(i, 0.1, 2)),
      ),
    );
  }
  const alone = frames[7].transformTo(frames[0]);
  frames[0].child("other").remove();
  expect(frames.map((frame) => frame.transformTo(frames[0]))[7].equals(alone)).toBe(true);
});
