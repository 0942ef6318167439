import { readFileSync } from "node:fs";
import { Point3D, Quaternion, RigidBodyTransform, SE3, Vector3D } from "@orthoframe/core";
import { FramePoint3D, FramePose3D, FrameTwist, FrameWrench, ReferenceFrame } from "@orthoframe/frames";
import { describe, expect, test } from "vitest";
import { rigid, seeded, vector3 } from "../../../../test/support/draw";
import { joint, limit, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot } from "../robot/robot";

const near = (numbers, digits = 12) => Array.from(numbers, (number) => expect.closeTo(number, digits));
const loadArm = () => Robot.fromUrdf(readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url)));
const BENT = [0.2, -0.4, 0.3, -2, 0.1, 1.7, 0.5];

/** Two branches with every kind of joint, and mimics whose leaders are on the same branch and on the other. */
function branched() {
  const next = seeded(5);
  const at = (axis) => `<origin xyz="${next()} ${next()} ${next()}" rpy="${next()} ${next()} 2"/><axis xyz="${axis}"/>`;
  const robot = Robot.fromUrdf(
    urdf(
      joint("waist", "revolute", "root", "torso", at("0 0 1")),
      joint("l1", "continuous", "torso", "L1", at("1 2 -3")),
      joint("l2", "floating", "L1", "L2", at("1 0 0")),
      joint("l3", "prismatic", "L2", "L3", at("0 -1 1")),
      joint("l4", "revolute", "L3", "L4", `${at("0 -1 0")}<mimic joint="l1" multiplier="-0.7" offset="0.2"/>`),
      joint("r1", "fixed", "torso", "R1", at("1 0 0")),
      joint("r2", "revolute", "R1", "R2", at("1 0 0")),
      joint("r3", "prismatic", "R2", "R3", `${at("1 0 0")}<mimic joint="l4" multiplier="2"/>`),
      joint("r4", "revolute", "R3", "R4", at("0 0 0")),
    ),
  );
  return robot.setPositions(robot.jointNames.map(next));
}

/** The Jacobian by central differences of the frame tree, which shares no arithmetic with the chain. */
function differences(chain) {
  const positions = chain.getPositions();
  const baseFromTip = chain.tip.transformTo(chain.base).value;
  const columns = Array.from(positions, (position, column) => {
    const [low, high] = [-1e-6, 1e-6].map((step) => {
      chain.setPositions(positions.with(column, position + step));
      return chain.tip.transformTo(chain.base).value;
    });
    return SE3.log(low.invert().multiply(high)).turnAxes(baseFromTip.rotation).scale(5e5).toArray();
  });
  chain.setPositions(positions);
  return [0, 1, 2, 3, 4, 5].flatMap((row) => columns.map((column) => column[row]));
}

function expectAgreement(chain) {
  const expected = FramePose3D.fromTransform(chain.tip.transformTo(chain.base));
  expect(chain.tipPoseAt(chain.getPositions()).geometricallyEquals(expected, 1e-13)).toBe(true);
  expect([...chain.jacobian()]).toEqual(near(differences(chain), 7));
}

describe("Jacobians", () => {
  test("match central differences between any two links", () => {
    const robot = branched();
    for (const base of robot.linkNames) for (const tip of robot.linkNames) expectAgreement(robot.chain(base, tip));
    expect(robot.chain("L4", "R4").jointNames).toEqual(["l1", "l3", "r2", "r4"]);
    expect(robot.chain("R1", "R3").jointNames).toEqual(["r2", "l1"]);
  });

  test("follow a tool, a mounting and a floating joint that move after the chain is made", () => {
    const next = seeded(6);
    const robot = branched();
    const world = ReferenceFrame.root("world");
    robot.root.reparent(world, rigid(next));
    const holder = robot.frame("L4").child("holder", rigid(next));
    const chain = robot.chain(world.child("table", rigid(next)), holder.child("tool", rigid(next)));
    expectAgreement(chain);
    holder.setTransformToParent(rigid(next));
    robot.root.setTransformToParent(rigid(next));
    robot.setFloatingJoint("l2", rigid(next));
    expectAgreement(chain);

    holder.reparent(robot.frame("R2"));
    expect(() => chain.jacobian()).toThrow(/Make a new one/);
    holder.remove();
    expect(thrownBy(() => chain.jacobian()).code).toBe("removedFrame");
    expect(thrownBy(() => robot.chain("root", ReferenceFrame.root("apart"))).code).toBe("disconnected");
  });

  test("can be had in other axes", () => {
    const robot = loadArm().setPositions(BENT);
    const chain = robot.chain("base", "tool");
    const column = chain.jacobianInAxesOf(robot.frame("elbow")).filter((_, i) => i % 7 === 1);
    expect([...column]).toEqual(near(chain.tipTwist([0, 1, 0, 0, 0, 0, 0]).inAxesOf(robot.frame("elbow")).toArray()));
  });
});

describe("velocities and torques", () => {
  const next = seeded(7);
  const planar = () =>
    Robot.fromUrdf(
      urdf(
        joint("a", "revolute", "base", "A", '<axis xyz="0 0 1"/>'),
        joint("b", "revolute", "A", "B", '<origin xyz="2 0 0"/><axis xyz="0 0 1"/>'),
        joint("c", "fixed", "B", "tip", '<origin xyz="1 0 0"/>'),
      ),
    ).chain("base", "tip");

  test("a two-link arm has the textbook answers", () => {
    const chain = planar().setPositions([0, Math.PI / 2]);
    expect(chain.tipTwist([1, 0]).toArray()).toEqual(near([-1, 2, 0, 0, 0, 1]));
    expect([...chain.jointTorques(new FrameWrench(chain.base, new Vector3D(0, 10, 0)))]).toEqual(near([20, 0]));
    expect([...chain.jointTorques(new FrameWrench(chain.tip, new Vector3D(10, 0, 0)))]).toEqual(near([20, 0]));
    expect([...chain.jointVelocities(chain.tipTwist([0.3, -0.2]), 0)]).toEqual(near([0.3, -0.2]));
    expect(chain.manipulability()).toBeCloseTo(Math.sqrt(6 * 2 - 2 * 2), 12);
  });

  test("damped velocities are the least-squares optimum", () => {
    const chain = loadArm().setPositions(BENT).chain("base", "tool");
    const wanted = new FrameTwist(chain.base, vector3(next), vector3(next));
    expect(chain.tipTwist(chain.jointVelocities(wanted.inAxesOf(chain.tip), 0)).toArray()).toEqual(
      near(wanted.toArray()),
    );
    // The gradient vanishes: Jᵀ (wanted − J v) = damping² v.
    const velocities = chain.jointVelocities(wanted, 0.3);
    const rest = new FrameWrench(chain.base).setFromArray(wanted.clone().sub(chain.tipTwist(velocities)).toArray());
    expect([...chain.jointTorques(rest)]).toEqual(near(velocities.map((velocity) => 0.09 * velocity)));
  });

  test("a singular pose needs damping", () => {
    const chain = loadArm().chain("base", "tool");
    const wanted = new FrameTwist(chain.base, undefined, new Vector3D(1, 0, 0));
    expect(chain.manipulability()).toBe(0);
    expect(thrownBy(() => chain.jointVelocities(wanted, 0)).code).toBe("singular");
    expect(Math.hypot(...chain.jointVelocities(wanted))).toBeLessThanOrEqual(50);
    expect(chain.setPositions(BENT).manipulability()).toBeGreaterThan(0.01);
  });

  test("the bias acceleration is the change of the tip's twist at steady joint velocities", () => {
    const robot = branched();
    for (const chain of [robot.chain("L4", "R4"), robot.chain("root", "L4"), robot.chain("R4", "torso")]) {
      const positions = chain.getPositions();
      const velocities = positions.map(next);
      const bias = chain.biasAcceleration(velocities);
      const [before, after] = [-1e-6, 1e-6].map((time) =>
        chain.setPositions(positions.map((position, i) => position + time * velocities[i])).tipTwist(velocities),
      );
      expect(bias.toArray()).toEqual(near(after.sub(before).scale(5e5).toArray(), 7));
    }
  });

  test("limited velocities keep the limits and the twist's direction, and slow no more than they must", () => {
    const chain = loadArm().chain("base", "tool");
    for (let round = 0; round < 300; round++) {
      const positions = chain.limits.map(({ lower, upper }) =>
        Math.min(Math.max((lower + upper + 1.1 * next() * (upper - lower)) / 2, lower), upper),
      );
      const wanted = positions.map(() => 4 * next());
      const limited = chain.setPositions(positions).limitVelocities(wanted, 0.05);
      const allowed = chain.limits.map(({ lower, upper, velocity }, i) => {
        expect(Math.abs(limited[i])).toBeLessThanOrEqual(velocity);
        expect(positions[i] + 0.05 * limited[i]).toSatisfy((position) => position >= lower && position <= upper);
        return Math.min(velocity, Math.abs((wanted[i] > 0 ? upper : lower) - positions[i]) / 0.05);
      });
      const [twist, made] = [wanted, limited].map((velocities) => chain.tipTwist(velocities).toArray());
      const share = Math.hypot(...made) / Math.hypot(...twist);
      const plainShare = Math.min(1, ...allowed.map((speed, i) => speed / Math.abs(wanted[i])));
      expect(made).toEqual(
        near(
          twist.map((part) => share * part),
          5,
        ),
      );
      expect(share).toBeCloseTo(plainShare, 9);
    }
  });

  test("servoing on the difference of two poses goes straight to the goal", () => {
    const chain = loadArm().setPositions(BENT).chain("base", "tool");
    const [start, goal] = [chain.tipPose(), chain.tipPoseAt(BENT.map((position) => position + 0.4))];
    const twist = new FrameTwist(chain.base);
    for (let tick = 0; tick < 1000; tick++) {
      const pose = chain.tipPose();
      const share = pose.position.distance(start.position) / goal.position.distance(start.position);
      expect(pose.geometricallyEquals(start.clone().interpolate(goal, share), 3e-3)).toBe(true);
      const wanted = chain.jointVelocities(twist.setDifference(goal, pose).scale(30), 0);
      const velocities = chain.limitVelocities(wanted, 0.001, wanted);
      chain.setPositions(chain.getPositions().map((position, i) => position + 0.001 * velocities[i]));
    }
    expect(chain.tipPose().geometricallyEquals(goal, 1e-9)).toBe(true);
  });

  test("velocities within the limits pass unchanged, and a joint past a limit may only come back", () => {
    const chain = planar().setPositions([3.5, 1]);
    expect([...chain.limitVelocities([-1, 0.3], 0.001)]).toEqual([-1, 0.3]);
    expect([...chain.limitVelocities([1, 0.3], 0.001)]).toEqual(near([0, 0]));
    expect([...chain.limitVelocities([-4, 1], 0.001)]).toEqual([-2, 0.5]);
    expect([...chain.limitVelocities([1e-17, 1], 0.001)]).toEqual([0, 1]);
  });

  test("bad arguments are refused before anything changes", () => {
    const chain = planar().setPositions([0.1, 0.2]);
    const middle = chain.tip.parent;
    for (const [call, code] of [
      [() => chain.setPositions([1]), "range"],
      [() => chain.setPositions([1, NaN]), "invalid"],
      [() => chain.jacobian(new Float64Array(6)), "range"],
      [() => chain.tipTwist([1, 2], new FrameTwist(middle).lockFrame()), "frameMismatch"],
      [() => chain.tipPoseAt([1, 2], new FramePoint3D(chain.base)), "invalid"],
      [() => chain.jointTorques(new FrameWrench(middle)), "frameMismatch"],
      [() => chain.jointTorques(new FrameTwist(chain.base)), "invalid"],
      [() => chain.jointVelocities(new FrameTwist(middle)), "frameMismatch"],
      [() => chain.jointVelocities(new FrameTwist(chain.base), -1), "range"],
      [() => chain.limitVelocities([1, 1], 0), "range"],
      [() => chain.limitVelocities([1, NaN], 1), "invalid"],
      [() => chain.biasAcceleration([1]), "range"],
      [() => chain.solve(new Point3D()), "invalid"],
      [() => chain.solve(new FramePoint3D(chain.base, Infinity)), "invalid"],
      [() => chain.solve(new FramePoint3D(ReferenceFrame.root("apart"))), "disconnected"],
      [() => chain.solve(new FramePoint3D(chain.base), [0, 0]), "invalid"],
      [() => chain.solve(new FramePoint3D(chain.base), { start: [0] }), "range"],
      [() => chain.solve(new FramePoint3D(chain.base), { maxIterations: Infinity }), "range"],
    ]) {
      expect(thrownBy(call).code, String(call)).toBe(code);
      expect(chain.getPositions([])).toEqual([0.1, 0.2]);
    }
  });
});

describe("inverse kinematics", () => {
  const randomPositions = (chain, next) =>
    chain.limits.map(({ lower, upper }) =>
      upper < Infinity ? (lower + upper + next() * (upper - lower)) / 2 : 3 * next(),
    );

  function expectSolves(chain, options = {}) {
    const next = seeded(8);
    for (let round = 0; round < 100; round++) {
      const target = chain.tipPoseAt(randomPositions(chain, next));
      const { solved, positions } = chain.solve(target, options);
      expect(solved).toBe(true);
      expect(chain.tipPoseAt(positions).geometricallyEquals(target, options.positionTolerance ?? 1e-5)).toBe(true);
      expect(chain.limits.every(({ lower, upper }, i) => positions[i] >= lower && positions[i] <= upper)).toBe(true);
    }
  }

  test("solves random poses within the limits, and leaves the robot alone", () => {
    const robot = loadArm();
    expectSolves(robot.chain("base", "tool"));
    expectSolves(robot.chain("base", "tool"), { positionTolerance: 1e-11, rotationTolerance: 1e-11 });
    expectSolves(branched().chain("L4", "R4"));
    expect(robot.getPositions()).toEqual(new Float64Array(7));
  });

  test.each([1e-3, 1e3])("solves an arm %d times the size", (scale) => {
    const text = readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url), "utf8").replace(
      /(?<=<origin xyz=")[^"]*/g,
      (xyz) => xyz.replace(/\S+/g, (number) => Number(number) * scale),
    );
    expectSolves(Robot.fromUrdf(text).chain("base", "tool"));
  });

  test("stays near the start, and repeats", () => {
    const chain = loadArm().setPositions(BENT).chain("base", "tool");
    const { positions } = chain.solve(chain.tipPoseAt(BENT.map((position) => position + 0.02)));
    expect(Math.hypot(...positions.map((position, i) => position - BENT[i]))).toBeLessThan(0.06);
    const far = chain.tipPoseAt([2.8, 1.7, -2.8, -0.1, 2.8, 0, -2.8]);
    expect(chain.solve(far)).toEqual(chain.solve(far, { start: BENT }));
  });

  test("a continuous joint keeps its turns", () => {
    const chain = Robot.fromUrdf(urdf(joint("j", "continuous", "a", "b"))).chain("a", "b");
    const { positions } = chain.solve(chain.tipPoseAt([1]), { start: [20] });
    expect(positions[0]).toBeCloseTo(1 + 6 * Math.PI, 4);
  });

  test("a point leaves the orientation free, and may be in any frame", () => {
    const robot = loadArm().setPositions(BENT);
    const table = robot.root.child(
      "table",
      new RigidBodyTransform(Quaternion.fromYawPitchRoll(1, 0, 0), new Vector3D(0.3, 0, 0)),
    );
    const target = new FramePoint3D(table, 0.1, 0.2, 0.3);
    const { solved, positions, rotationError } = robot.chain("base", "tool").solve(target);
    expect([solved, rotationError]).toEqual([true, 0]);
    robot.setPositions(positions);
    expect(new FramePoint3D(robot.frame("tool")).in(table).distance(target)).toBeLessThan(1e-5);
  });

  test("an unreachable target gives the nearest pose", () => {
    const chain = Robot.fromUrdf(
      urdf(
        joint("a", "revolute", "base", "A", `<axis xyz="0 0 1"/>${limit(-1, 1)}`),
        joint("b", "revolute", "A", "B", '<origin xyz="2 0 0"/><axis xyz="0 0 1"/>'),
        joint("c", "fixed", "B", "tip", '<origin xyz="1 0 0"/>'),
      ),
    ).chain("base", "tip");
    const beyond = chain.solve(new FramePoint3D(chain.base, 8, 6, 0));
    expect(beyond).toMatchObject({ solved: false, positionError: expect.closeTo(7, 9) });
    const pastTheStop = chain.solve(new FramePoint3D(chain.base, 0, 5, 0));
    expect(pastTheStop.positions[0]).toBe(1);
    expect(pastTheStop.positionError).toBeCloseTo(Math.hypot(2 * Math.cos(1), 5 - 2 * Math.sin(1)) - 1, 9);
    const unmoved = chain.solve(new FramePoint3D(chain.base, 8, 6, 0), { start: [5, 0], maxIterations: 0 });
    expect([...unmoved.positions]).toEqual([1, 0]);
  });

  test("a chain without joints only reports its miss", () => {
    const chain = loadArm().chain("flange", "tool");
    expect(chain.solve(new FramePoint3D(chain.base))).toMatchObject({ solved: false, positionError: 0.1 });
    expect(chain.solve(chain.tipPoseAt([])).solved).toBe(true);
  });
});
