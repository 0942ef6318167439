import { inspect } from "node:util";
import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePoint3D, ReferenceFrame } from "@orthoframe/frames";
import { expect, test } from "vitest";
import { quaternion, seeded } from "../../../../test/support/draw";
import { inertial, joint, limit, link, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot } from "./robot";

const load = (...parts) => Robot.fromUrdf(urdf(...parts));
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 13));
const locate = (robot, name, ...xyz) => new FramePoint3D(robot.frame(name), ...xyz).in(robot.root).value.toArray();
const arm = () =>
  load(
    joint("shoulder", "revolute", "base", "upper", `<axis xyz="0 0 1"/>${limit(-1, 1)}`),
    joint("elbow", "continuous", "upper", "fore", '<origin xyz="1 0 0"/><axis xyz="0 0 1"/>'),
    joint("finger", "prismatic", "fore", "pad", '<mimic joint="shoulder"/>'),
    joint("mount", "fixed", "fore", "camera", '<origin xyz="0 0 2"/>'),
  );

test("the default axis is x, and an axis is given after the origin", () => {
  expect(locate(load(joint("j", "revolute", "a", "b")).setPositions([Math.PI / 2]), "b", 0, 1, 0)).toEqual(
    near([0, 0, 1]),
  );
  const slider = load(joint("j", "prismatic", "a", "b", `<origin xyz="1 0 0" rpy="0 0 ${Math.PI / 2}"/>`));
  expect(locate(slider.setPositions([0.5]), "b")).toEqual(near([1, 0.5, 0]));
});

test.each(["1 0 0", "-1 0 0", "0 1 0", "0 -3 0", "0 0 2", "0 0 -1", "1 -2 3"])("a joint turns about %s", (xyz) => {
  const robot = load(joint("j", "continuous", "a", "b", `<origin xyz="1 2 3" rpy="0.3 -0.5 2"/><axis xyz="${xyz}"/>`));
  const turn = Quaternion.fromAxisAngle(Vector3D.fromArray(xyz.split(" ").map(Number)), 7);
  const expected = new RigidBodyTransform(
    Quaternion.fromYawPitchRoll(2, -0.5, 0.3).multiply(turn),
    new Vector3D(1, 2, 3),
  );
  expect(robot.setPositions([7]).frame("b").transformTo(robot.root).value.epsilonEquals(expected, 1e-15)).toBe(true);
});

test("a joint with a zero axis stays at its origin", () => {
  const robot = load(joint("j", "revolute", "a", "b", '<origin xyz="1 0 0"/><axis/>')).setPositions([1]);
  expect(locate(robot, "b", 0, 1, 1)).toEqual([1, 1, 1]);
});

test("mimics follow mimics in any file order", () => {
  const robot = load(
    joint("c", "prismatic", "root", "C", '<mimic joint="b" multiplier="0.5"/>'),
    joint("b", "prismatic", "root", "B", '<mimic joint="a" multiplier="-2" offset="0.1"/>'),
    joint("a", "prismatic", "root", "A"),
  );
  expect(robot.jointNames).toEqual(["a"]);
  expect(locate(robot, "B")).toEqual([0.1, 0, 0]);
  robot.setJoints({ a: 0.3 });
  expect([locate(robot, "B")[0], locate(robot, "C")[0]]).toEqual(near([-0.5, -0.25]));
});

test("a refused call moves nothing, then or later", () => {
  const robot = arm().setPositions([0.1, 0.2]);
  for (const [call, message] of [
    [() => robot.setPositions([1]), /Expected 2 numbers/],
    [() => robot.setPositions(new Float64Array(3)), /Expected 2 numbers/],
    [() => robot.setPositions(Float64Array.of(1, Infinity)), /"elbow".*Infinity/],
    [() => robot.setPositions([1, NaN]), /"elbow".*NaN/],
    [() => robot.setPositions([1, "2"]), /"elbow"/],
    [() => robot.setPositions({ elbow: 1 }), /array/],
    [() => robot.setJoints(new Map()), /object/],
    [() => robot.setJoints({ shoulder: 1, elbw: 1 }), /Did you mean "elbow"/],
    [() => robot.setJoints({ shoulder: 1, finger: 1 }), /mimics "shoulder"/],
    [() => robot.setJoints({ shoulder: 1, mount: 1 }), /fixed/],
    [() => robot.setJointState({ name: ["shoulder", "elbow"], position: [1] }), /Expected 2 numbers/],
    [() => robot.setJointState({ name: ["shoulder", "elbow"], position: [1, null] }), /"elbow".*null/],
    [() => robot.setJointState({ name: ["shoulder", "wheel"], position: [1, 1] }), /Unknown joint/],
    [() => robot.setPlanarJoint("elbow", 0, 0, 0), /setJoints/],
    [() => robot.getPositions(new Float64Array(1)), /Expected 2 numbers/],
    [() => robot.frame("camra"), /Did you mean "camera"/],
  ]) {
    expect(call).toThrow(message);
    expect(robot.setJoints({}).getPositions([])).toEqual([0.1, 0.2]);
  }
});

test("a JointState sets joints by name", () => {
  const robot = arm().setJointState({ name: ["elbow", "finger", "shoulder"], position: [0.2, 9, 0.1] });
  expect(robot.getPositions()).toEqual(Float64Array.of(0.1, 0.2));
  robot.setJointState({ name: ["wheel", "elbow"], position: [1, 0.3] }, { ignoreUnknown: true });
  expect(robot.setJointState({ name: ["elbow"], position: [] }).getPositions([])).toEqual([0.1, 0.3]);
});

test("limits are checked and clamped only on request", () => {
  const robot = arm().setPositions([2, 7]);
  expect(robot.jointsOutsideLimits()).toEqual(["shoulder"]);
  expect(robot.jointsOutsideLimits([-1, 7])).toEqual([]);
  expect(robot.getPositions([])).toEqual([2, 7]);
  expect(robot.clampToLimits().getPositions([])).toEqual([1, 7]);
  expect(locate(robot, "fore")).toEqual(near([Math.cos(1), Math.sin(1), 0]));
  expect(() => load(joint("j", "revolute", "a", "b", limit(2, 1))).clampToLimits()).toThrow(/lower limit/);
});

test("the robot owns its links, and can be mounted by its root", () => {
  const robot = arm();
  const world = ReferenceFrame.root("world");
  const fore = robot.frame("fore");
  for (const call of [() => fore.setTransformToParent(new RigidBodyTransform()), () => fore.remove()]) {
    expect(thrownBy(call).code).toBe("ownedFrame");
  }
  robot.root.reparent(world, new RigidBodyTransform(undefined, new Vector3D(0, 0, 5)));
  const point = new FramePoint3D(fore);
  expect(point.in(world).value.toArray()).toEqual([1, 0, 5]);
  robot.setJoints({ shoulder: Math.PI / 2 });
  expect(point.in(world).value.toArray()).toEqual(near([0, 1, 5]));
  robot.root.remove();
  expect(thrownBy(() => robot.setPositions([0, 0])).code).toBe("removedFrame");
});

test("floating and planar joints move from their origins", () => {
  const floating = load(joint("j", "floating", "a", "b", `<origin xyz="1 0 0" rpy="0 0 ${Math.PI / 2}"/>`));
  expect(floating.transforms()).toEqual({ static: [], dynamic: [] });
  floating.setFloatingJoint("j", new RigidBodyTransform(quaternion(seeded(1)), new Vector3D(2, 0, 3)));
  expect(() => floating.setFloatingJoint("j", new RigidBodyTransform().setToNaN())).toThrow(/finite/);
  expect(locate(floating, "b")).toEqual(near([1, 2, 3]));
  expect(floating.transforms().dynamic).toHaveLength(1);

  const planar = (axis) =>
    load(joint("j", "planar", "a", "b", `<axis xyz="${axis}"/>`)).setPlanarJoint("j", 2, 3, Math.PI / 2);
  expect(locate(planar("0 0 1"), "b", 1, 0, 0)).toEqual(near([2, 4, 0]));
  expect(locate(planar("1 0 0"), "b", 0, 1, 0)).toEqual(near([0, 2, 4]));
  expect(locate(planar("0 1 0"), "b", 0, 0, 1)).toEqual(near([4, 0, 2]));
  const [x, y, z] = locate(planar("1 1 1"), "b");
  expect([x + y + z, Math.hypot(x, y, z)]).toEqual(near([0, Math.hypot(2, 3)]));
});

test("the centre of mass follows the joints", () => {
  const robot = load(
    link("c", inertial(3, "1 0 0")),
    link("a", inertial(1, "0 0 4")),
    joint("k", "fixed", "b", "c", '<origin xyz="1 0 0"/>'),
    joint("j", "revolute", "a", "b", '<origin xyz="4 0 0"/><axis xyz="0 0 1"/>'),
  ).setPositions([Math.PI / 2]);
  expect(robot.mass).toBe(4);
  const centre = robot.centerOfMass(new FramePoint3D(robot.frame("c")));
  expect(centre.frame).toBe(robot.root);
  expect(centre.value.toArray()).toEqual(near([3, 1.5, 1]));
  expect(arm().centerOfMass()).toBeNull();
});

test("transforms are split as robot_state_publisher splits them", () => {
  const transforms = arm().setPositions([0.5, 0]).transforms();
  expect(transforms.static).toMatchObject([{ parent: "fore", child: "camera", transform: { translation: { z: 2 } } }]);
  expect(transforms.dynamic.map(({ child }) => child)).toEqual(["upper", "fore", "pad"]);
  expect(transforms.dynamic[2].transform.translation.x).toBe(0.5);
});

test("names are only text", () => {
  const robot = load(joint("__proto__", "prismatic", "constructor", "a/b")).setJoints({ ["__proto__"]: 1 });
  expect(locate(robot, "a/b")).toEqual([1, 0, 0]);
  expect(inspect(robot)).toBe('Robot("test", 2 links, 1 joints)');
});
