import { Matrix3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FrameMatrix3D, FramePoint3D, FrameVector3D, FrameWrench, ReferenceFrame } from "@orthoframe/frames";
import { describe, expect, test } from "vitest";
import { rigid, seeded, vector3 } from "../../../../test/support/draw";
import { inertial, joint, link, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot } from "../robot/robot";

const near = (numbers, digits = 9) => Array.from(numbers, (number) => expect.closeTo(number, digits));
const earth = (frame) => new FrameVector3D(frame, 0, 0, -9.81);
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

/** Two branches with every kind of joint, and mimics whose leaders are on the same branch and on the other. */
function branched(...more) {
  const next = seeded(5);
  const at = (axis) => `<origin xyz="${next()} ${next()} ${next()}" rpy="${next()} ${next()} 2"/><axis xyz="${axis}"/>`;
  const robot = Robot.fromUrdf(
    urdf(
      ...["root", "torso", "L2", "L3", "L4", "R1", "R2", "R3"].map((name) =>
        link(name, inertial(2 + next(), "0.1 -0.2 0.3")),
      ),
      joint("l1", "continuous", "torso", "L1", at("1 2 -3")),
      joint("waist", "revolute", "root", "torso", at("0 0 1")),
      joint("l2", "floating", "L1", "L2", at("1 0 0")),
      joint("l3", "prismatic", "L2", "L3", at("0 -1 1")),
      joint("l4", "revolute", "L3", "L4", `${at("0 -1 0")}<mimic joint="l1" multiplier="-0.7" offset="0.2"/>`),
      joint("r1", "fixed", "torso", "R1", at("1 0 0")),
      joint("r2", "revolute", "R1", "R2", at("1 0 0")),
      joint("r3", "prismatic", "R2", "R3", `${at("1 0 0")}<mimic joint="l4" multiplier="2"/>`),
      joint("r4", "fixed", "R3", "hand", at("1 0 0")),
      ...more,
    ),
  );
  return robot.setPositions(robot.jointNames.map(next)).setFloatingJoint("l2", rigid(next));
}

const pendulum = (inner = inertial(2, "0.5 0 0"), axis = "0 1 0") =>
  Robot.fromUrdf(urdf(link("bob", inner), joint("j", "continuous", "post", "bob", `<axis xyz="${axis}"/>`)));

test("a pendulum has the textbook answers, also on a base that tilts", () => {
  const robot = pendulum().setPositions([Math.PI / 3]);
  const world = ReferenceFrame.root("world");
  robot.root.reparent(world, new RigidBodyTransform());
  const dynamics = robot.dynamics(earth(world));
  expect([...dynamics.gravityTorques(), ...dynamics.massMatrix()]).toEqual(near([-9.81 / 2, 2.5]));
  expect([...dynamics.torques([7], [2]), dynamics.kineticEnergy([2])]).toEqual(near([5 - 9.81 / 2, 5]));
  robot.root.setTransformToParent(new RigidBodyTransform(Quaternion.fromYawPitchRoll(0, -Math.PI / 3, 0)));
  expect([...dynamics.accelerations([0], [0])]).toEqual(near([9.81 / 2.5]));
  dynamics.gravity.setToZero();
  expect([...dynamics.gravityTorques()]).toEqual(near([0]));
});

describe("laws", () => {
  const next = seeded(1);
  const draw = () => Float64Array.from({ length: 4 }, next);

  test("the mass matrix is symmetric and is the slope of the torques, and forward undoes inverse", () => {
    const robot = branched();
    const dynamics = robot.dynamics(earth(robot.root));
    dynamics.setExternalWrenches([new FrameWrench(robot.frame("hand"), vector3(next), vector3(next))]);
    for (let round = 0; round < 120; round++) {
      robot.setPositions(draw()).setFloatingJoint("l2", rigid(next));
      const [velocities, accelerations] = [draw(), draw()];
      const matrix = dynamics.massMatrix(new Float64Array(16).fill(NaN));
      const torques = dynamics.torques(velocities, accelerations);
      const bias = dynamics.torques(velocities, [0, 0, 0, 0]);
      expect(matrix).toEqual(matrix.map((_, i) => matrix[4 * (i % 4) + (i >> 2)]));
      expect([...torques]).toEqual(near(bias.map((torque, i) => torque + dot(accelerations, matrix.slice(4 * i)))));
      expect([...dynamics.accelerations(velocities, torques, torques)]).toEqual(near(accelerations));
    }
  });

  test("a free fall keeps its energy", () => {
    const robot = branched();
    const dynamics = robot.dynamics(earth(robot.root));
    const rates = (state) => {
      robot.setPositions(state.slice(0, 4));
      return [...state.slice(4), ...dynamics.accelerations(state.slice(4), [0, 0, 0, 0])];
    };
    const energies = (state) => {
      robot.setPositions(state.slice(0, 4));
      return [dynamics.kineticEnergy(state.slice(4)), 9.81 * robot.mass * robot.centerOfMass().z];
    };
    let state = [...draw(), ...draw()];
    const before = energies(state);
    const ahead = (slopes, time) => state.map((value, i) => value + time * slopes[i]);
    for (let step = 0; step < 500; step++) {
      const a = rates(state);
      const b = rates(ahead(a, 5e-4));
      const c = rates(ahead(b, 5e-4));
      const d = rates(ahead(c, 1e-3));
      state = ahead(
        a.map((slope, i) => slope + 2 * b[i] + 2 * c[i] + d[i]),
        1e-3 / 6,
      );
    }
    const after = energies(state);
    expect(Math.abs(after[0] - before[0])).toBeGreaterThan(1);
    expect(after[0] + after[1]).toBeCloseTo(before[0] + before[1], 7);
  });

  test("the centre of mass moves as its Jacobian says", () => {
    const robot = branched();
    const [positions, velocities] = [robot.getPositions(), draw()];
    const jacobian = robot.dynamics(earth(robot.root)).centerOfMassJacobian();
    const [before, after] = [-1e-6, 1e-6].map((time) =>
      robot
        .setPositions(positions.map((position, i) => position + time * velocities[i]))
        .centerOfMass()
        .toArray(),
    );
    const expected = after.map((coordinate, i) => (coordinate - before[i]) / 2e-6);
    expect([0, 4, 8].map((start) => dot(velocities, jacobian.slice(start)))).toEqual(near(expected, 7));
  });

  test("a wrench on a tool takes from the torques what the chain needs to exert it", () => {
    const robot = branched();
    const tool = robot.frame("hand").child("tool", rigid(next));
    const [wrench, chain] = [new FrameWrench(tool, vector3(next), vector3(next)), robot.chain("root", tool)];
    const dynamics = robot.dynamics(earth(robot.root)).setExternalWrenches([wrench, wrench]);
    const expected = dynamics.gravityTorques();
    for (const [i, torque] of chain.jointTorques(wrench).entries()) {
      expected[robot.jointNames.indexOf(chain.jointNames[i])] -= 2 * torque;
    }
    const still = [0, 0, 0, 0];
    expect([...dynamics.torques(still, still)]).toEqual(near(expected));
    expect([...dynamics.setExternalWrenches([]).torques(still, still)]).toEqual(near(dynamics.gravityTorques()));
  });

  test("a payload is a link that is fixed on, until it is taken away", () => {
    const robot = branched();
    const loaded = branched(
      link("load", inertial(4, "0.3 0 0.1")),
      joint("grip", "fixed", "hand", "load", '<origin xyz="0 0.2 0" rpy="1 2 3"/>'),
    );
    const grip = robot.frame("hand").child("grip", loaded.joint("grip").origin);
    const [dynamics, expected] = [robot, loaded].map((each) => each.dynamics(earth(each.root)));
    loaded.setPositions(robot.getPositions());
    const motion = [draw(), draw()];
    const bare = dynamics.torques(...motion);
    const inertia = new FrameMatrix3D(grip, Matrix3D.fromRowMajor([1, 0, 0, 0, 2, 0, 0, 0, 3]));
    dynamics
      .setPayload(9, new FramePoint3D(robot.frame("hand")))
      .setPayload(4, new FramePoint3D(grip, 0.3, 0, 0.1), inertia);
    expect([...dynamics.torques(...motion)]).toEqual(near(expected.torques(...motion)));
    expect([...dynamics.centerOfMassJacobian()]).toEqual(near(expected.centerOfMassJacobian()));
    expect(dynamics.setPayload(0, new FramePoint3D(grip)).torques(...motion)).toEqual(bare);
  });
});

describe("what has no answer", () => {
  const pointMass = inertial(2, "0.1 0.2 0.3").replace(/(ixx|iyy|izz)="\d"/g, '$1="0"');

  test.each([
    ["no inertial", pendulum("")],
    ["a point mass on its axis", pendulum(pointMass, "1 2 3")],
    [
      "only what another joint moves the same way",
      Robot.fromUrdf(urdf(link("c", inertial(1)), joint("j", "revolute", "a", "b"), joint("k", "revolute", "b", "c"))),
    ],
  ])("a joint that moves %s is named", (_, robot) => {
    const [ones, out] = [1, 7].map((value) => new Float64Array(robot.jointNames.length).fill(value));
    const error = thrownBy(() => robot.dynamics(earth(robot.root)).accelerations(ones, ones, out));
    expect([error.code, error.message, out[0]]).toEqual(["singular", expect.stringMatching(/"j"/), 7]);
  });

  test("a lost inertial, no mass and too many joints", () => {
    const lost = pendulum(inertial("heavy"));
    expect(() => lost.dynamics(earth(lost.root))).toThrow(/<inertial> of link "bob"/);
    const empty = pendulum("");
    expect(empty.dynamics(earth(empty.root)).centerOfMassJacobian()).toBeNull();
    const snake = Robot.fromUrdf(
      urdf(...Array.from({ length: 301 }, (_, i) => joint(i, "revolute", `l${i}`, `l${i + 1}`))),
    );
    expect(thrownBy(() => snake.dynamics(earth(snake.root)).massMatrix()).code).toBe("range");
  });

  test("bad arguments are refused before anything changes", () => {
    const robot = pendulum();
    const [world, bob] = [ReferenceFrame.root("world"), robot.frame("bob")];
    robot.root.reparent(world, new RigidBodyTransform());
    const push = new FrameWrench(bob, new Vector3D(0, 0, 1), new Vector3D(0, 3, 0));
    const dynamics = robot.dynamics(earth(world)).setExternalWrenches([push]);
    const out = dynamics.torques([1], [1]);
    const [before] = out;
    const skewed = Matrix3D.fromRowMajor([1, 1, 0, 0, 1, 0, 0, 0, 1]);
    for (const [call, code] of [
      [() => robot.dynamics(new Vector3D(0, 0, -9.81)), "invalid"],
      [() => robot.dynamics(new FrameVector3D(world, NaN)), "invalid"],
      [() => robot.dynamics(earth(ReferenceFrame.root("apart"))), "disconnected"],
      [() => dynamics.torques([1, 2], [1], out), "range"],
      [() => dynamics.torques([1], [NaN], out), "invalid"],
      [() => dynamics.accelerations([1], ["1"], out), "invalid"],
      [() => dynamics.massMatrix(new Float64Array(2)), "range"],
      [() => dynamics.setExternalWrenches(push), "invalid"],
      [() => dynamics.setExternalWrenches([push, push, new FrameWrench(world)]), "frameMismatch"],
      [() => dynamics.setExternalWrenches([new FrameWrench(bob).setToNaN()]), "invalid"],
      [() => dynamics.setPayload(-1, new FramePoint3D(bob)), "range"],
      [() => dynamics.setPayload(1, new FramePoint3D(world)), "frameMismatch"],
      [() => dynamics.setPayload(1, new FramePoint3D(bob, NaN)), "invalid"],
      [() => dynamics.setPayload(1, new FramePoint3D(bob), new FrameMatrix3D(world)), "frameMismatch"],
      [() => dynamics.setPayload(1, new FramePoint3D(bob), new FrameMatrix3D(bob, skewed)), "invalid"],
    ]) {
      expect(thrownBy(call).code, String(call)).toBe(code);
      expect([out[0], dynamics.torques([1], [1])[0]]).toEqual([before, before]);
    }
  });
});
