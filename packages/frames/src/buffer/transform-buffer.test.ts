import { getEventListeners } from "node:events";
import { Point3D, Pose3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { afterEach, describe, expect, expectTypeOf, test, vi } from "vitest";
import { FramePoint3D, FrameTransform, ReferenceFrame, TransformBuffer } from "../public";

const s = (seconds) => BigInt(Math.round(seconds * 1e9));
const at = (x, yaw = 0) => new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, 0, 0), new Vector3D(x, 0, 0));
const xOf = (transform) => transform.value.translation.x;
const code = (name) => expect.objectContaining({ code: name });
const moving = (options?) =>
  new TransformBuffer(options).insert("odom", "base", at(1), s(1)).insert("odom", "base", at(3), s(2));

describe("time", () => {
  test("stamps one nanosecond apart stay distinct, wherever they are", () => {
    for (const start of [1_800_000_000_000_000_000n, -250_000_000n, 2n ** 32n - 1n, 2n ** 63n - 2n, -(2n ** 63n)]) {
      const buffer = new TransformBuffer().insert("a", "b", at(1), start).insert("a", "b", at(2), start + 1n);
      expect(xOf(buffer.lookup("a", "b", start))).toBe(1);
      expect(xOf(buffer.lookup("a", "b", start + 1n))).toBe(2);
      expect(buffer.lookup("a", "b", "latest").stamp).toBe(start + 1n);
    }
  });

  test("zero is a time", () => {
    const buffer = new TransformBuffer().insert("a", "b", at(1), 0n).insert("a", "b", at(2), s(1));
    expect(xOf(buffer.lookup("a", "b", 0n))).toBe(1);
  });

  test("a time must be a bigint that fits", () => {
    for (const time of [1.5, "now", undefined, new Date()]) {
      expect(() => moving().lookup("odom", "base", time as never)).toThrow(code("invalid"));
      expect(() => moving().tryLookup("x", "y", time as never)).toThrow(code("invalid"));
    }
    expect(() => moving().insert("a", "b", at(0), 2n ** 63n)).toThrow(code("range"));
  });

  test("latest is the newest time in common, and static edges do not limit it", () => {
    const buffer = new TransformBuffer().insertStatic("c", "d", at(0));
    buffer.insert("a", "b", at(1), s(1)).insert("a", "b", at(5), s(5));
    buffer.insert("b", "c", at(0), s(2)).insert("b", "c", at(0), s(3));
    expect(buffer.lookup("a", "d", "latest").stamp).toBe(s(3));
    expect(xOf(buffer.lookup("a", "d", "latest"))).toBe(3);
  });

  test("a miss names the edge, what it covers, the request and the gap", () => {
    expect(() => moving().lookup("odom", "base", s(2) + 1n)).toThrow(
      /"odom" to its child "base" covers 1 s to 2 s, but 2.000000001 s is 0.000000001 s after/,
    );
    expect(() => moving().lookup("base", "odom", s(-10))).toThrow(
      expect.objectContaining({ code: "extrapolation", time: s(-10), missedBy: s(-11), edge: moving().edges()[0] }),
    );
  });

  test("each edge is interpolated, then composed", () => {
    const buffer = new TransformBuffer().insert("a", "b", at(0), 0n).insert("a", "b", at(2, Math.PI / 2), s(1));
    const point = buffer.transform(new FramePoint3D(buffer.frame("b"), 1, 0, 0), "a", s(0.5));
    expect(point.value.distance(new Point3D(1 + Math.SQRT1_2, Math.SQRT1_2, 0))).toBeLessThan(1e-15);
  });

  test("slerp keeps every digit at every angle", () => {
    for (const angle of [0, 1e-12, 1e-8, 3e-8, 1e-6, 1e-3, 0.2828, 0.2829, 1, 3, Math.PI - 1e-9]) {
      const buffer = new TransformBuffer().insert("a", "b", at(0, 0.3), 0n).insert("a", "b", at(0, 0.3 + angle), 1000n);
      for (const time of [1, 250, 500, 999]) {
        const { value } = buffer.lookup("a", "b", BigInt(time));
        expect(value.epsilonEquals(at(0, 0.3 + (angle * time) / 1000), 2e-15)).toBe(true);
      }
    }
  });

  test("repeats of one stamp take no room, and the last wins", () => {
    const buffer = new TransformBuffer({ maxSamples: 1 });
    for (let i = 0; i <= 1000; i++) buffer.insert("a", "b", at(i), 5n);
    expect(buffer.edges()[0].sampleCount).toBe(1);
    expect(xOf(buffer.lookup("a", "b", 5n))).toBe(1000);
  });

  test("a child takes the kind of its last insert", () => {
    const buffer = moving().insertStatic("odom", "base", at(7));
    expect(buffer.edges()).toEqual([{ parent: "odom", child: "base", isStatic: true, sampleCount: 1, span: null }]);
    buffer.insert("odom", "base", at(8), s(9));
    expect(buffer.edges()[0]).toMatchObject({ isStatic: false, sampleCount: 1, span: { oldest: s(9), newest: s(9) } });
  });

  test("clearHistory recovers from a clock that went back, and keeps static edges", () => {
    const buffer = new TransformBuffer().insert("odom", "base", at(1), s(100)).insertStatic("base", "lidar", at(1));
    expect(() => buffer.insert("odom", "base", at(2), s(1))).toThrow(code("expired"));
    buffer.clearHistory().insert("odom", "base", at(2), s(1));
    expect(xOf(buffer.lookup("odom", "lidar", s(1)))).toBe(3);
  });

  test("clearHistory of one child leaves the others", () => {
    const buffer = moving().insert("base", "arm", at(1), s(4e9)).clearHistory("arm");
    expect(buffer.edges().map(({ child }) => child)).toEqual(["base"]);
  });

  test("a landmark is followed across two times", () => {
    const buffer = moving();
    const nowFromThen = buffer.lookupAcrossTime("base", s(2), "base", s(1), "odom");
    expect(nowFromThen.transform(new FramePoint3D(buffer.frame("base"), 5, 0, 0)).x).toBe(3);
  });
});

describe("frames", () => {
  test("a name gives one typed frame, before, while and after samples name it", () => {
    const buffer = new TransformBuffer();
    const frame = buffer.frame("constructor");
    expectTypeOf(frame).toEqualTypeOf<ReferenceFrame<"constructor">>();
    expect(() => buffer.lookup("odom", frame, "latest")).toThrow(code("unknownFrame"));
    const found = buffer.insertStatic("/odom", frame, at(1)).lookup("odom", frame, "latest");
    expectTypeOf(found.target).toEqualTypeOf<ReferenceFrame<"odom">>();
    expectTypeOf(found.source).toEqualTypeOf<ReferenceFrame<"constructor">>();
    expect(found.source).toBe(frame);
    expect(buffer.removeFrame(frame).frameNames()).toEqual(["odom"]);
    expect(buffer.frame("constructor")).toBe(frame);
  });

  test("in() uses the newest samples, and transform() the time given", () => {
    const buffer = moving().insert("odom", "base", at(9), s(1.5));
    const point = new FramePoint3D(buffer.frame("base"));
    expect(point.in(buffer.frame("odom")).x).toBe(3);
    expect(buffer.transform(point, "odom", s(1)).x).toBe(1);
    buffer.insert("odom", "base", at(4), s(3));
    expect(point.in(buffer.frame("odom")).x).toBe(4);
  });

  test("only the buffer moves its frames, and it knows no others", () => {
    const buffer = moving();
    expect(() => buffer.frame("base").setTransformToParent(at(1))).toThrow(code("ownedFrame"));
    for (const frame of [ReferenceFrame.root("base"), buffer.frame("base").child("tool"), moving().frame("base")]) {
      expect(() => buffer.lookup("odom", frame as ReferenceFrame, s(1))).toThrow(/not one of this buffer's/);
    }
    for (const frame of [undefined, null, 3]) {
      expect(() => buffer.lookup("odom", frame as never, s(1))).toThrow(code("invalid"));
    }
  });

  test("the tree follows a new parent, and mends once a loop is opened", () => {
    const buffer = new TransformBuffer().insertStatic("a", "b", at(1)).insertStatic("b", "a", at(5));
    expect(() => buffer.lookup("a", "b", "latest")).toThrow(code("loop"));
    buffer.insertStatic("c", "b", at(2));
    expect(buffer.frame("a").path).toBe("c/b/a");
    expect(xOf(buffer.frame("a").transformTo(buffer.frame("c")))).toBe(7);
  });

  test("a parent and child that swap places are no loop", () => {
    const buffer = moving().insert("base", "odom", at(1), s(3)).insert("base", "odom", at(1), s(4));
    expect(xOf(buffer.lookup("odom", "base", s(1.5)))).toBe(2);
    expect(xOf(buffer.lookup("odom", "base", s(3.5)))).toBe(-1);
    expect(() => buffer.lookup("odom", "base", s(2.5))).toThrow(code("extrapolation"));
  });

  test("a long chain is no loop", () => {
    const buffer = new TransformBuffer();
    for (let i = 0; i < 2000; i++) buffer.insertStatic(`f${i}`, `f${i + 1}`, at(1));
    expect(xOf(buffer.lookup("f0", "f2000", 0n))).toBe(2000);
  });

  test("siblings keep their digits far from a stale origin", () => {
    const buffer = new TransformBuffer().insert("map", "base", at(5e6, 1), s(1));
    buffer.insertStatic("base", "camera", at(0.1)).insertStatic("base", "lidar", at(0.3));
    expect(xOf(buffer.lookup("camera", "lidar", s(50)))).toBe(0.3 - 0.1);
  });

  test("removing a former parent takes the samples up to it, and its room is reused", () => {
    const buffer = new TransformBuffer({ maxFrames: 3 });
    for (const [i, parent] of ["table", "hand", "table"].entries()) buffer.insert(parent, "cup", at(i), s(i));
    buffer.removeFrame("hand").insertStatic("cup", "spoon", at(1));
    expect(buffer.edges()[0].span).toEqual({ oldest: s(2), newest: s(2) });
    expect(xOf(buffer.lookup("table", "spoon", s(2)))).toBe(3);
    expect(() => buffer.removeFrame("cup").lookup("table", "spoon", s(2))).toThrow(code("disconnected"));
  });
});

describe("age", () => {
  test("latest can be given a greatest age, by the robot's clock or this computer's", async () => {
    const buffer = moving().insert("base", "arm", at(1), s(1)).insert("base", "arm", at(1), s(9));
    buffer.insertStatic("arm", "tool", at(1));
    expect(buffer.lookup("odom", "tool", { maxAgeSeconds: 0.5, now: s(2.5) }).stamp).toBe(s(2));
    const recent = { maxAgeSeconds: 0.5, now: s(2.6) };
    expect(() => buffer.lookup("odom", "tool", recent)).toThrow(/child "base" ends at 2 s, which is 0.6 s ago/);
    expect(() => buffer.transform(new FramePoint3D(buffer.frame("tool")), "odom", recent)).toThrow(code("stale"));
    expect([buffer.tryLookup("odom", "tool", recent), xOf(buffer.lookup("arm", "tool", recent))]).toEqual([null, 1]);
    const waiting = buffer.waitFor("odom", "base", { maxAgeSeconds: 600 });
    const now = BigInt(Date.now()) * 1_000_000n;
    buffer.insert("odom", "base", at(4), s(3)).insert("odom", "base", at(5), now);
    expect((await waiting).stamp).toBe(now);
    for (const maxAgeSeconds of [-1, Number.NaN, "1", undefined]) {
      expect(() => buffer.tryLookup("odom", "base", { maxAgeSeconds } as never)).toThrow(code("range"));
    }
  });

  test("errors mention latest for the stamp 0, and say when nothing has arrived", () => {
    expect(() => moving().lookup("odom", "base", 0n)).toThrow('ask for "latest"');
    expect(() => new TransformBuffer().lookup("odom", "base", 0n)).toThrow("no transform has arrived");
  });

  test.each([{ maxFrames: 12 }, { maxSamples: 40 }])("silent frames give way at %j", (limit) => {
    const buffer = new TransformBuffer({ historySeconds: 1, ...limit }).insertStatic("base", "camera", at(1));
    for (let id = 0; id < 100; id++) {
      for (const time of [id, id + 0.2, id + 0.4, id + 0.6]) {
        buffer.insert("odom", "base", at(1), s(time)).insert("camera", `object${id}`, at(id), s(time));
      }
      if (id % 7 === 0) buffer.insert(`root${id}`, `island${id}`, at(1), s(id));
    }
    expect([98, 99].map((id) => xOf(buffer.lookup("odom", `object${id}`, s(id + 0.6))))).toEqual([100, 101]);
    expect(buffer.frameNames()).not.toContain("root0");
  });

  test("nothing gives way if that would not make room", () => {
    const buffer = moving({ maxFrames: 3 }).insertStatic("base", "camera", at(1));
    expect(() => buffer.insert("x", "y", at(1), s(100))).toThrow(code("limit"));
    expect(buffer.edges()).toHaveLength(2);
    expect(buffer.insert("camera", "y", at(1), s(100)).frameNames().sort()).toEqual(["base", "camera", "y"]);
  });
});

describe("values", () => {
  test("deep equality tells buffers, and their results, apart", () => {
    const buffer = moving();
    const before = buffer.lookup("odom", "base", s(2));
    expect(buffer.lookup("odom", "base", s(2))).toEqual(before);
    expect(buffer.insert("odom", "base", at(4), s(2)).lookup("odom", "base", s(2))).not.toEqual(before);
    expect(buffer).not.toEqual(moving());
  });

  test("a rotation stays one when lookups are fed back", () => {
    const tilt = new RigidBodyTransform(Quaternion.fromYawPitchRoll(0.3, 0.5, 0.7));
    const buffer = new TransformBuffer().insertStatic("world", "a", tilt).insertStatic("world", "b", at(0, 1));
    for (let i = 0; i < 2000; i++) {
      buffer.insertStatic("a", "c", buffer.lookup("b", "a", "latest").value);
      buffer.insertStatic("world", i % 2 ? "a" : "b", buffer.lookup("world", "c", "latest").value.multiply(tilt));
    }
    const { value } = buffer.lookup("b", "c", "latest");
    expect(Math.abs(value.transformVector(new Vector3D(0.6, 0, 0.8)).norm() - 1)).toBeLessThan(1e-14);
  });
});

describe("refusals", () => {
  test("a bad sample changes nothing", () => {
    const buffer = moving();
    const turned = (z, w) => new Pose3D(new Point3D(), new Quaternion(0, 0, z, w));
    expect(() => buffer.insert("x", "base", at(Infinity), s(3))).toThrow(code("invalid"));
    expect(() => buffer.insert("x", "base", turned(0, 1.006), s(3))).toThrow(code("notUnit"));
    expect(() => buffer.insert("x".repeat(1001), "base", at(1), s(3))).toThrow(code("invalid"));
    expect(() => buffer.insert("x", "base", {} as never, s(3))).toThrow(code("invalid"));
    expect([buffer.edges(), buffer.frameNames()]).toEqual([moving().edges(), moving().frameNames()]);
    buffer.insertStatic("a", "b", turned(Math.SQRT1_2 - 1e-4, Math.SQRT1_2 - 1e-4));
    expect(buffer.lookup("a", "b", 0n).value.epsilonEquals(at(0, Math.PI / 2), 1e-15)).toBe(true);
  });

  test("limits refuse what is new, and let a full history roll on", () => {
    const buffer = moving({ historySeconds: 1, maxFrames: 3, maxSamples: 2 });
    expect(() => buffer.insertStatic("p", "q", at(1))).toThrow(/maxFrames/);
    expect(() => buffer.insert("base", "arm", at(1), s(1))).toThrow(/maxSamples/);
    buffer.insert("odom", "base", at(4), s(3)).insertStatic("base", "arm", at(1));
    expect(xOf(buffer.lookup("odom", "arm", s(2.5)))).toBe(4.5);
    expect(() => new TransformBuffer({ historySeconds: Number.NaN })).toThrow(code("range"));
  });

  test("out takes the result, or is left as it was", () => {
    const buffer = moving();
    const out: FrameTransform = buffer.lookup("base", "odom", s(1));
    expect(buffer.lookup("odom", "base", s(2), out)).toBe(out);
    expect(() => buffer.lookup("base", "odom", s(9), out)).toThrow(code("extrapolation"));
    expect(buffer.tryLookup("base", "odom", s(9), out)).toBeNull();
    expect(buffer.tryLookup("base", "mars", s(1), out)).toBeNull();
    expect(() => buffer.lookup("base", "odom", s(1), out.lockFrame())).toThrow(code("frameMismatch"));
    expect(out).toMatchObject({ stamp: s(2) });
    expect(out.equals(new FrameTransform(buffer.frame("odom"), buffer.frame("base"), at(3)))).toBe(true);
  });

  test("neither an input nor a result is kept", () => {
    const input = at(1);
    const buffer = new TransformBuffer().insertStatic("a", "b", input);
    input.setToNaN();
    buffer.lookup("a", "b", 0n).setToNaN();
    expect(xOf(buffer.lookup("a", "b", 0n))).toBe(1);
  });
});

describe("waiting", () => {
  afterEach(() => vi.useRealTimers());

  test("resolves at once, or with the insert that completes the path", async () => {
    vi.useFakeTimers();
    const buffer = moving();
    const { signal } = new AbortController();
    expect(xOf(await buffer.waitFor("odom", "base", s(1), { timeoutSeconds: 0 }))).toBe(1);
    const waiting = buffer.waitFor("odom", "arm", s(3), { signal });
    buffer.insert("base", "arm", at(0), s(2)).insert("base", "arm", at(2), s(4)).insert("odom", "base", at(5), s(4));
    buffer.insert("odom", "base", at(0), s(100));
    expect(xOf(await waiting)).toBe(5);
    expect([vi.getTimerCount(), getEventListeners(signal, "abort").length]).toEqual([0, 0]);
  });

  test("rejects on a timeout with what was missing", async () => {
    await expect(moving().waitFor("odom", "base", s(3), { timeoutSeconds: 0.001 })).rejects.toMatchObject({
      code: "timeout",
      cause: { code: "extrapolation" },
    });
  });

  test("rejects as soon as the time can no longer come", async () => {
    const forever = { timeoutSeconds: Infinity };
    const buffer = moving().insert("base", "arm", at(1), s(20));
    const expired = { code: "expired", cause: { code: "extrapolation", edge: { child: "arm" } } };
    await expect(buffer.waitFor("arm", "odom", s(3), forever)).rejects.toMatchObject(expired);
    const [late, lost] = [s(15), s(12)].map((time) => buffer.waitFor("base", "arm", time, forever));
    buffer.insert("base", "arm", at(7), s(15)).insert("base", "arm", at(1), s(23));
    expect(xOf(await late)).toBe(7);
    await expect(lost).rejects.toMatchObject(expired);
  });

  test("rejects on an abort or a bad argument, and leaves no timer", async () => {
    vi.useFakeTimers();
    const controller = new AbortController();
    const waiting = moving().waitFor("odom", "base", s(3), controller);
    controller.abort("enough");
    await expect(waiting).rejects.toBe("enough");
    await expect(moving().waitFor("odom", "base", s(1), controller)).rejects.toBe("enough");
    await expect(moving().waitFor("/odom", "base", s(1))).rejects.toMatchObject({ code: "invalid" });
    expect(vi.getTimerCount()).toBe(0);
  });
});
