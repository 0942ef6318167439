// Walks every exported Frame* class and proves that each method refuses a foreign frame in each argument.
// Each file in cases/ exports `cases`, which maps a class's name to
//   make:    makes the receiver (see arguments.ts);
//   calls:   for each method with parameters, a maker for every one of them;
//   statics: the same for static methods;
//   hidden:  the names of its protected and @internal methods.
// A method that has no case, or has gained a parameter, fails.
import { isDeepStrictEqual } from "node:util";
import { GeometryValue, InvalidArgumentError } from "@orthoframe/core";
import { ReferenceFrame, ReferenceFrameMismatchError } from "@orthoframe/frames";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as library from "../../packages/index";
import { planarRigid, seeded } from "../support/draw";
import { attempt, faultsUnderMisuse, vectorFor } from "../support/misuse";
import { anyFrame, frame, given, out, plain } from "./arguments";

const HIDDEN = ["constructor", "moveValue", "plainOf", "plainOut"];
const FALSE_ACROSS_FRAMES = ["equals", "epsilonEquals"];

const modules = Object.values(import.meta.glob("./cases/*.ts", { eager: true }));
const cases = Object.assign({}, ...modules.map((module) => module.cases));

// The two coincide in space, so only a check can tell them apart.
const world = ReferenceFrame.root("world");
const home = world.child("home");
const foreign = world.child("foreign");

const commonCalls = (make) => ({
  copy: [make],
  equals: [make],
  epsilonEquals: [make, given(1e-9)],
  geometricallyEquals: [make, given(1e-9)],
  toString: [given(3)],
  in: [anyFrame(frame), out(make)],
  changeFrame: [anyFrame(frame)],
  applyTransform: [plain(planarRigid)],
  applyInverseTransform: [plain(planarRigid)],
});

function methodsOf(start, hidden) {
  const methods = new Map();
  const ends = [Object.prototype, Function.prototype];
  for (let owner = start; !ends.includes(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value === "function" && !hidden.includes(name) && !methods.has(name)) methods.set(name, value);
    }
  }
  return methods;
}

/** `Function.length` leaves out optional parameters, and `out` is one. */
function countParameters(method) {
  const file = ts.createSourceFile("method.js", `class Holder { ${method} }`, ts.ScriptTarget.Latest);
  return file.statements[0].members[0].parameters.length;
}

const isFramed = (value) => value instanceof GeometryValue && "lockFrame" in value;
const holdsFrame = (value) =>
  isFramed(value) || value instanceof ReferenceFrame || (Array.isArray(value) && value.some(holdsFrame));
const unwrap = (value) => (isFramed(value) ? value.value : Array.isArray(value) ? value.map(unwrap) : value);
const lock = (value) => (Array.isArray(value) ? value.map(lock) : value.lockFrame());
const snapshot = (values) => JSON.stringify(values);

function expectPartsToFollow(value) {
  for (const part of value.parts ?? []) {
    expect(part.frame).toBe(value.frame);
    expect(part.isLocked).toBe(true);
    expectPartsToFollow(part);
  }
}

function testMethod(method, receiverMaker, makers) {
  /** Returns the receiver and the arguments, all in `home` but the argument at `foreignIndex`. */
  const draw = (foreignIndex = -1) => {
    const next = seeded(7);
    const receiver = receiverMaker(home, next);
    return [receiver, ...makers.map((maker, index) => maker(index === foreignIndex ? foreign : home, next))];
  };
  const call = ([receiver, ...args]) => receiver[method](...args);
  const expectRefusal = (values) => {
    const before = snapshot(values);
    expect(() => call(values)).toThrow(ReferenceFrameMismatchError);
    expect(() => call(values)).toThrow(/"world\/home".*"world\/foreign"|"world\/foreign".*"world\/home"/);
    expect(snapshot(values)).toBe(before);
  };

  test(`${method} works within one frame, as its plain twin does`, () => {
    const values = draw();
    const result = call(values);
    if (isFramed(result)) expect(result.frame ?? result.target).toBe(home);
    const twins = draw().map(unwrap);
    const hasTwin = isFramed(values[0]) && typeof twins[0][method] === "function";
    if (hasTwin && !["toJSON", "toString"].includes(method) && !twins.some(holdsFrame)) {
      expect(snapshot(unwrap(result))).toBe(snapshot(call(twins)));
    }
  });

  if (makers.length > 0) {
    test(`${method} changes nothing when it throws, and stores only numbers`, () => {
      expect(faultsUnderMisuse(draw, call)).toEqual([]);
    });
  }

  for (const [index, { role }] of makers.entries()) {
    if (!holdsFrame(draw()[index + 1])) continue;
    if (role === "anyFrame") {
      test(`${method} takes any frame as argument ${index + 1}`, () => {
        expect(() => call(draw(index))).not.toThrow();
      });
    } else if (role === "out") {
      test(`${method} gives its out the result's frame, unless that is locked`, () => {
        const [expected, values, locked] = [draw(), draw(index), draw(index)];
        expect(call(expected), "the case must have an answer").not.toBeNull();
        call(values);
        expect(snapshot(values[index + 1])).toBe(snapshot(expected[index + 1]));
        expectPartsToFollow(values[index + 1]);
        lock(locked[index + 1]);
        expectRefusal(locked);
        const vector = vectorFor(values[index + 1]);
        if (vector === undefined) return;
        const refusal = { error: expect.any(InvalidArgumentError), changed: false };
        expect(attempt(call, draw().with(index + 1, vector)), "a vector is no out for a point").toEqual(refusal);
      });
    } else if (FALSE_ACROSS_FRAMES.includes(method)) {
      test(`${method} is false across frames`, () => {
        const [receiver, , ...rest] = draw();
        expect(receiver[method](receiverMaker(home, seeded(7)), ...rest)).toBe(true);
        expect(receiver[method](receiverMaker(foreign, seeded(7)), ...rest)).toBe(false);
      });
    } else {
      test(`${method} refuses a foreign frame, or none, as argument ${index + 1}`, () => {
        expectRefusal(draw(index));
        const values = draw();
        if (isFramed(values[index + 1])) {
          expect(() => call(values.with(index + 1, unwrap(values[index + 1])))).toThrow(InvalidArgumentError);
        }
      });
    }
  }
}

function testAll(holder, receiverMaker, calls, hidden) {
  for (const [method, body] of methodsOf(holder, hidden)) {
    const makers = calls[method] ?? [];
    if (makers.length === countParameters(body)) testMethod(method, receiverMaker, makers);
    else test(`${method} has a case`, () => expect(makers, "a maker a parameter").toHaveLength(countParameters(body)));
  }
}

test("every exported Frame* class has a case", () => {
  const isFramedClass = (name) => /^Frame[A-Z]/.test(name) || "lockFrame" in (library[name].prototype ?? {});
  expect(Object.keys(cases).sort()).toEqual(Object.keys(library).filter(isFramedClass).sort());
});

describe.each(Object.keys(cases))("%s", (name) => {
  const { make, calls = {}, statics = {}, hidden = [] } = cases[name];
  const Type = library[name];
  const skipped = [...HIDDEN, ...hidden];

  testAll(Type.prototype, make, { ...commonCalls(make), ...calls }, skipped);
  testAll(Type, given(Type), statics, [...skipped, "fromJSON"]);

  test("no case names a method that is gone", () => {
    expect(Object.keys(calls).filter((method) => !(method in Type.prototype))).toEqual([]);
    expect(Object.keys(statics).filter((method) => !(method in Type))).toEqual([]);
  });

  test("a clone is independent and not locked, and its parts follow it", () => {
    const value = make(home, seeded(1)).lockFrame();
    const clone = value.clone();
    expect([clone.constructor, clone.equals(value), clone.isLocked]).toEqual([Type, true, false]);
    expectPartsToFollow(clone);
    expect([clone.setToNaN().containsNaN(), value.containsNaN()]).toEqual([true, false]);
  });

  test("assigning to the frame, the value or a part throws", () => {
    const [value, other] = [make(home, seeded(1)), make(foreign, seeded(2))];
    const isPart = (name) => value.parts?.includes(value[name]);
    const parts = Object.getOwnPropertyNames(Type.prototype).filter((name) => !HIDDEN.includes(name) && isPart(name));
    expect(parts).toHaveLength(value.parts?.length ?? 0);
    for (const name of ["frame", "target", "source", "value", ...parts].filter((name) => name in value)) {
      expect(() => Reflect.set(value, name, other[name]), name).toThrow(/cannot be replaced/);
    }
  });

  test("deep equality tells it from another value, and from itself in another frame", () => {
    const value = make(home, seeded(1));
    expect(isDeepStrictEqual(value, make(home, seeded(1)))).toBe(true);
    for (const other of [make(home, seeded(2)), make(foreign, seeded(1))]) {
      expect(isDeepStrictEqual(value, other)).toBe(false);
      expect(value).not.toEqual(other);
    }
  });

  test.runIf("fromJSON" in Type)("JSON round-trips into its own frame alone", () => {
    const value = make(home, seeded(1));
    const json = JSON.parse(JSON.stringify(value));
    expect(Type.fromJSON(json, home, home).equals(value)).toBe(true);
    expect(() => Type.fromJSON(json, foreign, foreign)).toThrow(InvalidArgumentError);
  });

  test("a removed frame is refused", () => {
    const doomed = world.child("doomed");
    const value = make(doomed, seeded(1));
    doomed.remove();
    expect(() => value.copy(value)).toThrow(/was removed/);
    expect(() => make(doomed, seeded(1))).toThrow(/was removed/);
  });
});

test("the numbers that a framed value shows are those of its plain value", () => {
  const keys = ["x", "y", "z", "w", "yaw", "pitch", "roll", "first", "second", "third", "angle", "triangleCount"];
  for (const { make } of Object.values(cases)) {
    const framed = make(home, seeded(1));
    for (const key of keys) if (typeof framed[key] === "number") expect(framed[key], key).toBe(framed.value[key]);
  }
});
