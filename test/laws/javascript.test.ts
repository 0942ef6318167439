// What the compiler refuses, JavaScript is refused at run time. A new method is found and tried by its signature.
import { GeometryValue, InvalidArgumentError, RigidBodyTransform } from "@orthoframe/core";
import { expect, test } from "vitest";
import * as library from "../../packages/index";
import { seeded } from "../support/draw";
import { attempt, faultsUnderMisuse, vectorFor } from "../support/misuse";
import { makerOf, plainCalls } from "./signatures";

const home = library.ReferenceFrame.root("home");

/** Returns the framed twins of `value`: none if its type has none, and for a list one with its last entry framed. */
function framedTwins(value) {
  if (Array.isArray(value)) return framedTwins(value.at(-1)).map((last) => value.with(-1, last));
  if (value instanceof RigidBodyTransform) return [new library.FrameTransform(home, home, value)];
  if (value?.min !== undefined && value.constructor === Object) {
    return [new library[`FrameBoundingBox${value.min.dimension}D`](home, value.min, value.max)];
  }
  const Twin = value?.body ? library.FrameSolid3D : library[`Frame${value?.constructor.name}`];
  return Twin?.fromJSON ? [Twin.fromJSON({ frame: "home", value: value.toJSON() }, home)] : [];
}

function drawFor({ owner, parameters, isMethod }) {
  return () => {
    const next = seeded(3);
    const argument = ({ name, type }) => {
      if (name === "weights") return undefined;
      if (name === "sides" || name === "subdivisions") return 3;
      return /^(offset|index|row|column|digits)$/.test(name) && type === "number" ? 0 : makerOf(type, owner)(next);
    };
    return [isMethod ? makerOf(owner)(next) : undefined, ...parameters.map(argument)];
  };
}

const faultsOfAll = (find) =>
  plainCalls.flatMap((entry) => find(entry, drawFor(entry)).map((fault) => `${entry.title} ${fault}`));

test("the whole plain API is found", () => {
  expect(plainCalls.length).toBeGreaterThan(1000);
  expect(plainCalls.map(({ title }) => title)).toEqual(expect.arrayContaining(["Box3D.copy", "SE3.exp", "lookAt"]));
});

test("every plain method refuses a framed value, says what to do, and changes nothing", () => {
  const faults = faultsOfAll(({ call, parameters }, draw) =>
    parameters.flatMap(({ name }, place) =>
      framedTwins(draw()[place + 1]).flatMap((twin) => {
        const { error, changed } = attempt(call, draw().with(place + 1, twin));
        if (error instanceof InvalidArgumentError && error.message.includes(".value") && !changed) return [];
        return `${error === undefined ? "accepts" : changed ? "is half done by" : "is unclear about"} a framed ${name}`;
      }),
    ),
  );
  expect([...new Set(faults)]).toEqual([]);
});

test("a vector is no out for a point", () => {
  const faults = faultsOfAll(({ call, parameters }, draw) => {
    const place = parameters.findIndex(({ name }) => name === "out") + 1;
    const vector = place > 0 ? vectorFor(draw()[place]) : undefined;
    if (vector === undefined) return [];
    const { error, changed } = attempt(call, draw().with(place, vector));
    return error instanceof InvalidArgumentError && !changed ? [] : ["takes a vector as out"];
  });
  expect(faults).toEqual([]);
});

test("a call that throws has changed nothing, and one that returns has stored only numbers", () => {
  expect(faultsOfAll(({ call }, draw) => faultsUnderMisuse(draw, call))).toEqual([]);
});

test("a value of the wrong type is refused, and never read as NaN", () => {
  const faults = faultsOfAll(({ call, parameters }, draw) =>
    parameters.flatMap(({ name }, place) => {
      if (name === "out" || !(draw()[place + 1] instanceof GeometryValue)) return [];
      return [
        new library.Orientation2D(1),
        new library.Point2D(1, 2),
        new library.Pose3D(),
        new RigidBodyTransform(),
      ].flatMap((wrong) => {
        const values = draw().with(place + 1, wrong);
        const { result, error } = attempt(call, values);
        const holdsNaN = Number.isNaN(result) || /NaN/.test(JSON.stringify([result, values]));
        return error === undefined && holdsNaN ? `reads NaN from a ${wrong.constructor.name} as ${name}` : [];
      });
    }),
  );
  expect(faults).toEqual([]);
});
