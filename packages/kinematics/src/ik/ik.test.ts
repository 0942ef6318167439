import { readFileSync } from "node:fs";
import { Point3D, Quaternion, Vector3D } from "@orthoframe/core";
import { FramePoint3D, FramePose3D, FrameVector3D } from "@orthoframe/frames";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../../test/support/draw";
import { joint, limit, thrownBy, urdf } from "../../../../test/support/urdf";
import { Robot } from "../robot/robot";

const READY = [0, -0.785, 0, -2.356, 0, 1.571, 0.785];
const Z = new Vector3D(0, 0, 1);
const ARM = readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url));
const loadArm = () => Robot.fromUrdf(ARM).setPositions(READY).chain("base", "tool");
const down = (arm, x, y, z, yaw = 0) =>
  new FramePose3D(arm.base, new Point3D(x, y, z), Quaternion.fromYawPitchRoll(yaw, 0, Math.PI));
const largestChange = (a, b) => Math.max(...Array.from(a, (position, i) => Math.abs(position - b[i])));
const axisOf = (pose) => pose.value.orientation.transformVector(Z);
const draw = (arm, next) =>
  arm.limits.map(({ lower, upper }) => (upper < 100 ? (lower + upper + next() * (upper - lower)) / 2 : 2 * next()));
const place = (xyz, axis) => `<origin xyz="${xyz}"/><axis xyz="${axis}"/>`;

/** A chain from `l0` to `tip`, with a joint for each `[type, axis, limits]`. */
function serial(offset, ...joints) {
  const parts = joints.map(([type, axis, more = ""], i) =>
    joint(`j${i}`, type, `l${i}`, `l${i + 1}`, place(i === 0 ? "0 0 0" : offset, axis) + more),
  );
  const mount = joint("mount", "fixed", `l${joints.length}`, "tip", `<origin xyz="${offset}"/>`);
  return Robot.fromUrdf(urdf(...parts, mount)).chain("l0", "tip");
}
const turns = (...axes) => axes.map((axis) => ["revolute", axis, limit(-2, 2)]);
const fiveJoints = () => serial("0.02 0 0.15", ...turns("0 0 1", "0 1 0", "0 1 0", "0 1 0", "0 0 1"));

describe("solve", () => {
  test.each([
    [1e-5, 0.5],
    [0.2, 1e-5],
    [0.05, 0.1],
  ])("finds a pose that is only within tolerances of %d m and %d rad", (positionTolerance, rotationTolerance) => {
    const next = seeded(1);
    const arm = serial("0.3 0 0.3", ...turns("0 0 1", "0 1 0", "1 0 0"));
    const nudge = (size) => new Vector3D(next(), next(), next()).normalize().scale(0.97 * size);
    for (let round = 0; round < 50; round++) {
      const target = arm.tipPoseAt(draw(arm, next)).appendTranslation(nudge(positionTolerance));
      target.appendRotation(Quaternion.fromRotationVector(nudge(rotationTolerance)));
      const { solved, positions } = arm.solve(target, { positionTolerance, rotationTolerance });
      const reached = arm.tipPoseAt(positions);
      expect(solved).toBe(true);
      expect(reached.position.distance(target.position)).toBeLessThanOrEqual(positionTolerance);
      expect(reached.orientation.distance(target.orientation)).toBeLessThanOrEqual(rotationTolerance);
    }
  });

  test.each([2, 2000, 900_000])("solves an arm that is %d m along endless slides", (distance) => {
    const next = seeded(2);
    const slides = ["1 0 0", "0 1 0"].map((axis) => ["prismatic", axis, limit(-999999, 999999)]);
    const arm = serial("0.1 0 0.3", ...slides, ...turns("0 0 1", "0 1 0", "0 1 0", "1 0 0", "0 1 0"));
    for (let round = 0; round < 100; round++) {
      const positions = draw(arm, next).with(0, distance * next());
      expect(arm.solve(arm.tipPoseAt(positions)).solved).toBe(true);
    }
  });

  test.each([2, -3, 0.7])("keeps a mimic of multiplier %d within its own limits", (multiplier) => {
    const mimic = `${limit(-0.7, 1.1)}<mimic joint="j0" multiplier="${multiplier}" offset="0.1"/>`;
    const arm = serial("1 0 0", ["revolute", "0 0 1"], ["revolute", "0 0 1", mimic]);
    for (let position = -2.95; position < 3; position += 0.1) {
      const { solved, positions } = arm.solve(arm.tipPoseAt([position]));
      const isAllowed = (leader) => multiplier * leader + 0.1 >= -0.7 && multiplier * leader + 0.1 <= 1.1;
      expect([solved, isAllowed(positions[0])]).toEqual([isAllowed(position), true]);
    }
  });

  test("a mimic that can never be within its limits is named, unless its leader is locked", () => {
    const arm = serial("1 0 0", ["revolute", "0 0 1"], ["revolute", "0 0 1", `${limit(4, 5)}<mimic joint="j0"/>`]);
    expect(() => arm.solve(arm.tipPose())).toThrow(/"j0" has no position that keeps its mimics/);
    expect(arm.solve(arm.tipPose(), { lockedJoints: ["j0"] }).solved).toBe(true);
  });

  test("maxJointChange stops the jump of a restart, which is otherwise reported", () => {
    const arm = loadArm();
    const [from, to] = [arm.tipPose(), down(arm, 0.4, 0.4, 0.3, -3)];
    const lead = (options) => {
      arm.setPositions(READY);
      return Array.from({ length: 200 }, (_, i) => {
        const solution = arm.solve(from.clone().interpolate(to, (i + 1) / 200), options);
        const change = largestChange(solution.positions, arm.getPositions());
        arm.setPositions(solution.positions);
        return { ...solution, change };
      });
    };
    const free = lead({});
    expect(free.filter(({ change }) => change > 1).map(({ restarted }) => restarted)).toEqual([true]);
    expect(free[0]).toMatchObject({ solved: true, restarted: false, reason: null });
    const bounded = lead({ maxJointChange: 0.05 });
    expect(Math.max(...bounded.map(({ change }) => change))).toBeLessThanOrEqual(0.05);
    expect(bounded.filter(({ solved }) => solved).length).toBeGreaterThan(100);
  });

  test("a locked joint stays at its start, even past a limit", () => {
    const arm = loadArm();
    const start = READY.with(6, 3.5);
    const target = arm.tipPoseAt(start.map((position, i) => (i === 2 || i === 6 ? position : position + 0.6)));
    const { solved, positions } = arm.solve(target, { start, lockedJoints: ["arm_roll", "wrist_roll"] });
    expect([solved, positions[2], positions[6]]).toEqual([true, 0, 3.5]);
  });

  test("a free axis lets five joints point a tool, whatever the target's turn about it", () => {
    const next = seeded(3);
    const arm = serial("0.1 0 0.2", ...turns("0 0 1", "0 1 0", "0 1 0", "1 0 0", "0 1 0"));
    for (let round = 0; round < 50; round++) {
      const target = arm.tipPoseAt(draw(arm, next)).appendRotation(Quaternion.fromAxisAngle(Z, 3 * next()));
      const freeAxis = round % 2 ? new Vector3D(0, 0, 5) : new FrameVector3D(arm.tip, 0, 0, 1);
      const { solved, positions } = arm.solve(target, { freeAxis });
      expect(solved).toBe(true);
      expect(axisOf(arm.tipPoseAt(positions)).angle(axisOf(target))).toBeLessThanOrEqual(1e-5);
    }
  });

  test("position first reaches the point, and turns at least as near as a pose that is known", () => {
    const next = seeded(4);
    const arm = fiveJoints();
    for (let round = 0; round < 30; round++) {
      const known = arm.tipPoseAt(draw(arm, next));
      const turn = new Vector3D(next(), next(), next()).scale(round < 5 ? 0 : 0.7);
      const target = known.clone().appendRotation(Quaternion.fromRotationVector(turn));
      const { solved, positions, rotationError } = arm.solve(target, { priority: "position" });
      expect(solved).toBe(true);
      expect(arm.tipPoseAt(positions).position.distance(target.position)).toBeLessThanOrEqual(1e-5);
      expect(rotationError).toBeLessThanOrEqual(turn.norm() + 1e-5);
    }
  });

  test("a posture is approached until no spare motion brings it nearer", () => {
    const arm = loadArm();
    const posture = [0.9, -0.6, -0.7, -2.2, -0.4, 1.7, 1];
    const { solved, positions } = arm.solve(arm.tipPoseAt(posture), { posture });
    expect(solved).toBe(true);
    expect(largestChange(positions, posture)).toBeLessThan(1e-3);

    const away = arm.solve(down(arm, 0.4, -0.1, 0.4), { posture }).positions;
    const pull = away.map((position, i) => posture[i] - position);
    const movesTip = arm.setPositions(away).jointVelocities(arm.tipTwist(pull), 0);
    expect(largestChange(pull, movesTip)).toBeLessThan(1e-3);
  });

  test("accept sees the robot at each solution, which is put back even if it throws", () => {
    const arm = loadArm();
    const target = down(arm, 0.4, 0, 0.4);
    const elbow = new FramePoint3D(arm.base.children[0].children[0].children[0]);
    const { solved, positions, restarted } = arm.solve(target, { accept: () => elbow.in(arm.base).y > 0.1 });
    expect([solved, restarted, ...arm.getPositions()]).toEqual([true, true, ...READY]);
    expect(() => arm.solve(target, { accept: () => arm.solve(target).solved })).toThrow(/Use another/);
    expect(() => arm.solve(target, { accept: async () => false })).toThrow(/true or false/);
    expect(arm.getPositions([])).toEqual(READY);
    arm.setPositions(positions);
    expect(elbow.in(arm.base).y).toBeGreaterThan(0.1);
  });

  test("an unsolved result says why, and fills in `out`", () => {
    const arm = loadArm();
    const out = arm.solve(arm.tipPose());
    const reasonFor = (target, options) => arm.solve(target, options, out) === out && !out.solved && out.reason;
    const near = down(arm, 0.5, 0.2, 0.3);
    expect(reasonFor(down(arm, 2, 0, 0.3))).toBe("unreachable");
    expect(reasonFor(near, { maxJointChange: 0.01 })).toBe("maxJointChange");
    expect(reasonFor(near, { maxIterations: 1 })).toBe("maxIterations");
    expect(reasonFor(near, { accept: () => false })).toBe("rejected");
    const start = READY.with(6, 3.5);
    expect(reasonFor(arm.tipPoseAt(start), { start, maxJointChange: 0.1 })).toBe("limit");
    const hinge = serial("1 0 0", ["revolute", "0 0 1", limit(-1, 1)]);
    expect(hinge.solve(hinge.tipPoseAt([1.5])).reason).toBe("limit");
  });

  test("bad settings throw, and leave `out` alone", () => {
    const arm = loadArm();
    const out = arm.solve(down(arm, 0.5, 0.2, 0.3));
    const before = structuredClone(out);
    for (const [options, code] of [
      [{ maxJointChange: NaN }, "range"],
      [{ maxJointChange: "1" }, "range"],
      [{ lockedJoints: ["elbow"] }, "unknownJoint"],
      [{ lockedJoints: "arm_roll" }, "invalid"],
      [{ freeAxis: new Vector3D() }, "invalid"],
      [{ freeAxis: new FrameVector3D(arm.base, 0, 0, 1) }, "frameMismatch"],
      [{ priority: "rotation" }, "invalid"],
      [{ posture: [0] }, "range"],
      [{ accept: true }, "invalid"],
    ]) {
      expect(thrownBy(() => arm.solve(arm.tipPose(), options, out)).code).toBe(code);
      expect(thrownBy(() => arm.straightLine(arm.tipPose(), options)).code).toBe(code);
    }
    expect(thrownBy(() => arm.solve(arm.tipPose(), {}, new Float64Array(7))).code).toBe("invalid");
    expect(thrownBy(() => arm.straightLine(arm.tipPose(), { maxStep: 0 })).code).toBe("range");
    expect(out).toEqual(before);
  });
});

describe("straightLine", () => {
  /** Checks the joints' steps, and the tip at and between the waypoints. */
  function expectOnLine(arm, target, options = {}, measure = (a, b) => a.orientation.distance(b.orientation)) {
    const from = arm.tipPose();
    const line = arm.straightLine(target, options);
    const { positions, fractions } = line;
    expect([positions[0], fractions.at(-1)]).toEqual([arm.getPositions(), line.fraction]);
    for (let i = 1; i < positions.length; i++) {
      expect(largestChange(positions[i], positions[i - 1])).toBeLessThanOrEqual(options.maxJointChange ?? 0.05);
      expect(arm.limits.every(({ lower, upper }, k) => positions[i][k] >= lower && positions[i][k] <= upper)).toBe(
        true,
      );
      for (const share of [0.4, 1]) {
        const mix = (a, b) => a + share * (b - a);
        const pose = arm.tipPoseAt(positions[i - 1].map((position, k) => mix(position, positions[i][k])));
        const wanted = from.clone().interpolate(target, mix(fractions[i - 1], fractions[i]));
        expect(Math.max(pose.position.distance(wanted.position), measure(pose, wanted))).toBeLessThan(1e-4);
      }
    }
    return line;
  }

  test("stays on the line, however coarse the steps may be", () => {
    const arm = loadArm();
    for (const options of [{}, { maxStep: 10, maxJointChange: 10 }, { lockedJoints: ["arm_roll"] }]) {
      const line = expectOnLine(arm, down(arm, 0.5, 0.3, 0.2, 0.5), options);
      expect(line).toMatchObject({ fraction: 1, reason: null });
    }
    expect(expectOnLine(arm, arm.tipPose().appendRotation(Quaternion.fromAxisAngle(Z, 1))).fraction).toBe(1);
    expect(expectOnLine(arm, arm.tipPose()).fraction).toBe(1);
    expect(arm.straightLine(new FramePoint3D(arm.base, 0.3, 0.5, 0.6)).fraction).toBe(1);
  });

  test("never jumps on the way to any pose", () => {
    const next = seeded(5);
    const arm = loadArm();
    const reasons = Array.from({ length: 8 }, () => expectOnLine(arm, arm.tipPoseAt(draw(arm, next))).reason);
    expect(reasons).toContain("limit");
  });

  test("stops at the edge of reach, at a limit and at a rejected posture", () => {
    const planar = (wrist) => serial("1 0 0", ...turns("0 0 1", "0 0 1"), ["revolute", "0 0 1", wrist]);
    const arm = planar(limit()).setPositions([-Math.PI / 3, (2 * Math.PI) / 3 - 0.2, 0.2 - Math.PI / 3]);
    const wrist = arm.tipPose().position.sub(new FrameVector3D(arm.base, 1, 0, 0));
    const ahead = arm.tipPose().appendTranslation(new Vector3D(2, 0, 0));
    const reach = (Math.sqrt(4 - wrist.y ** 2) - wrist.x) / 2;
    expect(expectOnLine(arm, ahead)).toMatchObject({ fraction: expect.closeTo(reach, 3), reason: "singularity" });

    const accept = () => arm.tipPose().position.x < wrist.x + 1.5;
    expect(expectOnLine(arm, ahead, { accept })).toMatchObject({
      fraction: expect.closeTo(0.25, 3),
      reason: "rejected",
    });

    const stiff = planar(limit(-1, -0.5)).setPositions(arm.getPositions());
    const { positions, reason } = stiff.straightLine(stiff.tipPose().appendTranslation(new Vector3D(2, 0, 0)));
    expect([reason, positions.at(-1)[2]]).toEqual(["limit", expect.closeTo(-0.5, 3)]);
    expect(stiff.straightLine(stiff.tipPose(), { start: [0, 1, 0] })).toMatchObject({ fraction: 0, reason: "limit" });
  });

  test("five joints follow a line with a free axis, or with position first", () => {
    const arm = fiveJoints().setPositions([0, 0.5, 1, 1, 0.3]);
    const target = arm.tipPose().prependTranslation(new FrameVector3D(arm.base, 0.03, 0.1, 0.05));
    expect(arm.straightLine(target).fraction).toBeLessThan(0.01);
    expect(expectOnLine(arm, target, { priority: "position" }, () => 0).fraction).toBe(1);
    arm.setPositions([0, 0.5, 1.3, Math.PI - 1.8, 0.3]);
    const level = arm.tipPose().prependTranslation(new FrameVector3D(arm.base, 0.03, 0.1, 0.05));
    expect(expectOnLine(arm, level, { freeAxis: Z }, (a, b) => axisOf(a).angle(axisOf(b))).fraction).toBe(1);
  });
});
