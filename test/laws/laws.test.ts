// The laws that every plain value type obeys. Each file in samples/ exports `samples`, which maps a type's name to
//   make:   draws a value;
//   planar: true if only a transform that keeps the xy plane applies to it;
//   calls:  for each method that takes values, the makers of its arguments, `out` included.
import { inspect, isDeepStrictEqual } from "node:util";
import { GeometryError, GeometryValue } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import * as library from "../../packages/index";
import { planarRigid, rigid, seeded } from "../support/draw";

const SEEDS = Array.from({ length: 25 }, (_, index) => index + 1);

const modules = Object.values(import.meta.glob("./samples/*.ts", { eager: true }));
const samples = Object.assign({}, ...modules.map((module) => module.samples));

test("every exported plain value type has a sample", () => {
  const isPlainValue = (Type) => Type.prototype instanceof GeometryValue && !("lockFrame" in Type.prototype);
  const names = Object.keys(library).filter((name) => isPlainValue(library[name]));
  expect(Object.keys(samples).sort()).toEqual(names.sort());
});

function outcome(method, [receiver, ...args]) {
  try {
    return JSON.stringify(receiver[method](...args));
  } catch (error) {
    if (error instanceof GeometryError) return error.code;
    throw error;
  }
}

describe.each(Object.keys(samples))("%s", (name) => {
  const { make, planar = false, calls = {} } = samples[name];
  const Type = library[name];
  const law = (title, check) =>
    test(title, () => {
      for (const seed of SEEDS) {
        const next = seeded(seed);
        check(make(next), next);
      }
    });

  law("a clone is equal and independent", (value) => {
    const before = JSON.stringify(value);
    const clone = value.clone();
    expect(clone.constructor).toBe(Type);
    expect(clone.equals(value) && clone.epsilonEquals(value, 0) && clone.geometricallyEquals(value, 1e-12)).toBe(true);
    clone.setToNaN();
    expect(JSON.stringify(value)).toBe(before);
  });

  law("copy makes different values equal, and keeps no reference", (value, next) => {
    const other = make(next);
    expect(value.equals(other) || value.epsilonEquals(other, 1e-9) || value.geometricallyEquals(other, 1e-9)).toBe(
      false,
    );
    expect(value.copy(other)).toBe(value);
    expect(value.equals(other)).toBe(true);
    other.setToNaN();
    expect(value.containsNaN()).toBe(false);
  });

  test("deep equality tells different values apart, and takes a clone for the same", () => {
    const [value, other] = [make(seeded(1)), make(seeded(2))];
    expect([isDeepStrictEqual(value, other), isDeepStrictEqual(value, value.clone())]).toEqual([false, true]);
    expect(value).not.toEqual(other);
  });

  law("no equality accepts NaN", (value) => {
    const unknown = value.clone().setToNaN();
    expect([value.containsNaN(), unknown.containsNaN()]).toEqual([false, true]);
    for (const [a, b] of [
      [value, unknown],
      [unknown, value],
      [unknown, unknown],
    ]) {
      expect(a.equals(b) || a.epsilonEquals(b, 1e9) || a.geometricallyEquals(b, 1e9)).toBe(false);
    }
  });

  law("setToZero clears NaN", (value) => {
    expect(value.setToNaN().setToZero().containsNaN()).toBe(false);
  });

  law("JSON round-trips exactly, NaN too", (value) => {
    const roundTrip = () => Type.fromJSON(JSON.parse(JSON.stringify(value)));
    expect(roundTrip().equals(value)).toBe(true);
    value.setToNaN();
    expect(roundTrip().containsNaN()).toBe(true);
  });

  test.each([[null], [{}], ["text"], [[1, 2, 3]]])("fromJSON refuses %j", (json) => {
    expect(() => Type.fromJSON(json)).toThrow(GeometryError);
  });

  law("prints its name, and as many decimals as asked", (value) => {
    expect(inspect(value)).toBe(value.toString());
    expect(value.toString(2)).toMatch(new RegExp(`^${name}\\(`));
    expect(value.toString(2)).not.toMatch(/\.\d{3}/);
  });

  if ("applyTransform" in Type.prototype) {
    law("a transform and then its inverse change nothing", (value, next) => {
      const transform = planar ? planarRigid(next) : rigid(next);
      const tolerance = name.endsWith("32") ? 1e-6 : 1e-12;
      const moved = value.clone().applyTransform(transform);
      expect(moved.geometricallyEquals(value, tolerance)).toBe(false);
      expect(moved.clone().applyInverseTransform(transform).geometricallyEquals(value, tolerance)).toBe(true);
      expect(moved.applyTransform(transform.invert()).geometricallyEquals(value, tolerance)).toBe(true);
    });
  }

  for (const [method, makers] of Object.entries({ copy: [make], ...calls })) {
    test(`${method} allows one object in any two places`, () => {
      let pairs = 0;
      for (const seed of SEEDS) {
        const draw = () => {
          const next = seeded(seed);
          return [make, ...makers].map((maker) => maker(next));
        };
        const drawn = draw();
        for (const [first, value] of drawn.entries()) {
          for (let second = first + 1; second < drawn.length; second++) {
            if (!(value instanceof GeometryValue) || drawn[second]?.constructor !== value.constructor) continue;
            const [apart, shared] = [draw(), draw()];
            apart[second] = apart[first].clone();
            shared[second] = shared[first];
            expect(outcome(method, shared)).toBe(outcome(method, apart));
            pairs++;
          }
        }
      }
      expect(pairs, "the case has no two values of one type").toBeGreaterThan(0);
    });
  }
});
