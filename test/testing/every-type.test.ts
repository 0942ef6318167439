// The matchers on every value type. A new type is covered once it has a sample or a case in the suites named below.
import { ReferenceFrame } from "@orthoframe/frames";
import { matchers } from "@orthoframe/testing";
import { describe, expect, test } from "vitest";
import { planarRigid, seeded } from "../support/draw";

const merge = (modules, key) => Object.assign({}, ...Object.values(modules).map((module) => module[key]));
const samples = merge(import.meta.glob("../laws/samples/*.ts", { eager: true }), "samples");
const cases = merge(import.meta.glob("../frames/cases/*.ts", { eager: true }), "cases");

const world = ReferenceFrame.root("world");
const home = world.child("home");
const twin = world.child("twin");
const away = world.child("away", planarRigid(seeded(99)));

const makers = [
  ...Object.entries(samples).map(([name, { make }]) => [name, (seed) => make(seeded(seed))]),
  ...Object.entries(cases).map(([name, { make }]) => [name, (seed, frame = home) => make(frame, seeded(seed))]),
];

describe.each(makers)("%s", (name, make) => {
  describe.each(["toEpsilonEqual", "toGeometricallyEqual"])("%s", (matcher) => {
    test("accepts a copy, also inside toEqual", () => {
      expect(make(1))[matcher](make(1));
      expect({ value: make(1) }).toEqual({ value: expect[matcher](make(1)) });
      expect(() => expect(make(1)).not[matcher](make(1))).toThrow("but should not be");
    });

    test("refuses another value, and shows both with the error and the tolerance", () => {
      expect(make(1)).not[matcher](make(2));
      expect([make(1)]).toEqual([expect.not[matcher](make(2))]);
      const message = matchers[matcher](make(1), make(2)).message();
      expect(message).toContain(`Received:  ${make(1)}`);
      expect(message).toContain(`Expected:  ${make(2)}`);
      expect(message).toMatch(/Tolerance: 1e-9/);
      expect(message).toMatch(/Error: +(\d|Infinity)/);
      expect(message).not.toMatch(/NaN|undefined|Hint/);
    });

    test("refuses NaN on either side at any tolerance", () => {
      const unknown = () => make(1).setToNaN();
      expect(() => expect(unknown())[matcher](make(1), Infinity)).toThrow("received value contains NaN");
      expect(() => expect(make(1))[matcher](unknown(), Infinity)).toThrow("expected value contains NaN");
      expect(unknown()).not[matcher](unknown(), Infinity);
    });

    test("refuses every other type at any tolerance", () => {
      const value = make(1);
      const accepted = makers.filter(([, other]) => matchers[matcher](other(1), value, Infinity).pass);
      expect(accepted.map(([other]) => other)).toEqual([name]);
    });
  });

  test("the error that is reported is the least tolerance that passes", () => {
    const [a, b] = [make(3), make(4)];
    const line = /Error: +(.*)/.exec(matchers.toGeometricallyEqual(a, b).message())[1];
    const [distance, angle = distance] = line.split(", ").map(Number.parseFloat);
    if (distance === Infinity) return expect(a).not.toGeometricallyEqual(b, 1e300);
    const [above, below] = [(error) => error * 1.003 + 1e-14, (error) => error * 0.99];
    expect(a).toGeometricallyEqual(b, { distance: above(distance), angle: above(angle) });
    expect(a).not.toGeometricallyEqual(b, { distance: below(distance), angle: below(angle) });
    if (line.includes(", ") && distance > 0) {
      expect(a).not.toGeometricallyEqual(b, { distance: below(distance), angle: above(angle) });
    }
    if (line.includes(", ") && angle > 0) {
      expect(a).not.toGeometricallyEqual(b, { distance: above(distance), angle: below(angle) });
    }
  });

  if (name in samples) {
    test("is in no frame", () => {
      expect(() => expect(make(1)).toBeInFrame(home)).toThrow("has no frame");
    });
    return;
  }

  test("is in its frame, and not in one that coincides with it", () => {
    expect(make(1)).toBeInFrame(home);
    expect(make(1)).not.toBeInFrame(twin);
    expect([make(1), make(1)]).toEqual([expect.toBeInFrame(home), expect.not.toBeInFrame(twin)]);
  });

  test("never equals a value in another frame, and names both frames", () => {
    for (const frame of [twin, away, ReferenceFrame.root("apart")]) {
      for (const matcher of ["toEpsilonEqual", "toGeometricallyEqual"]) {
        const { pass, message } = matchers[matcher](make(1, frame), make(1), Infinity);
        expect(pass).toBe(false);
        expect(message()).toMatch(new RegExp(`frames differ: expected "world/home".*received "${frame.path}"`));
      }
    }
  });

  test("says that the values agree once moved only if they do", () => {
    expect(matchers.toGeometricallyEqual(make(1, twin), make(1)).message()).toContain("They agree once");
    expect(matchers.toGeometricallyEqual(make(2, twin), make(1)).message()).not.toContain("They agree once");
  });
});
