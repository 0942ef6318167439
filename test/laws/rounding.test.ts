// Every query of every shape gives the same answer, to rounding, once its inputs have been rounded. The shapes are
// drawn on a small lattice, so that most are flat, in line, parallel or touching.
import { Point2D, Point3D, RigidBodyTransform, Vector2D, Vector3D } from "@orthoframe/core";
import * as shapes from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { quaternion, seeded, vector3 } from "../support/draw";
import { ROUNDINGS } from "../support/rounding";

const DRAWS = Number(process.env.ROUNDING_DRAWS ?? 40);

/** Draws the same lattice values for a seed, and passes each point through `round`. */
function drawer(seed, round) {
  const next = seeded(seed);
  const whole = (most) => Math.floor((most + 1) * 0.5 * (next() + 1));
  const axes = [0, 1, 2].map((k) => new Vector3D(k === 0 ? 0.75 : 0, k === 1 ? 0.5 : 0, k === 2 ? 0.25 : 0));
  if (seed % 2) for (const axis of axes) axis.add(new Vector3D(whole(2) / 16, whole(2) / 16, whole(2) / 16));
  const spread = 1 + whole(2);
  const exact = () =>
    axes.reduce((p, axis, k) => p.addScaled(axis, k < spread || next() > 0.7 ? whole(4) - 2 : 0), new Point3D());
  const point = (d, at = exact()) => (d === 3 ? round(at) : Point2D.from(round(at)));
  const vector = (d) => {
    const along = exact();
    if (along.x === 0 && along.y === 0) along.x = 1;
    return (d === 3 ? Vector3D : Vector2D).from(round(along));
  };
  const points = (d, count) => Array.from({ length: count }, () => point(d));
  const size = () => whole(2) / 2;
  const turn = seed % 3 ? undefined : quaternion(next);
  const pose = () => new RigidBodyTransform(turn, Vector3D.from(point(3)));
  const shape = (name, d = Number(name.at(-2))) => {
    const Type = shapes[name];
    if (/^(Line|Ray|Plane)\dD/.test(name)) return new Type(point(d), vector(d));
    if (/^LineSegment1/.test(name)) return new Type(point(3).x, point(3).x);
    if (/^LineSegment|^Triangle/.test(name)) return new Type(...points(d, Type.length));
    if (/^Bounding/.test(name)) return Type.fromPoints(points(d, 3));
    if (/^Convex/.test(name)) return new Type(points(d, 2 + whole(8)));
    if (name === "Torus3D") return new Type(1, size(), pose());
    return new Type(...Array.from({ length: Object.keys(new Type().sizes()).length }, size), pose());
  };
  return (name, method, parameters) => {
    const d = Number(name.at(-2));
    const other = /With(Line|Ray|Segment)$/.exec(method)?.[1].replace("Segment", "LineSegment");
    const makers = {
      "point|observer|center": () => (d === 1 ? point(3).x : point(d)),
      "points|moving|target": () => points(d, 3),
      direction: () => vector(d),
      "other|line|ray|segment": () => shape(other ? `${other}${d}D` : name),
      "radius|angle|parameter|percentage|x|y|z": () => size(),
      epsilon: () => 0.01,
    };
    const make = (parameter) => Object.entries(makers).find(([names]) => names.split("|").includes(parameter))[1]();
    return [shape(name), ...parameters.map(make)];
  };
}

/** These change or copy a value, or answer by the numbers that it is stored as and not by its place in space. */
const NO_QUERY =
  /^(constructor|clone|copy|set|apply|translate|rotate$|scale|shift|flip|extend|union|enclose|clear|remove|add|to[A-Z]|equals|epsilonEquals|probe|fills|sizes|move|vertices|faces|get|edgeNormal|canObserver|closest.*Index|slope$|.Intercept)/;
/** These have no answer for collinear corners, nor for corners that only the rounding of doubles keeps out of line. */
const FROM_NEARLY_DEGENERATE = /^(circum|normal|sphereCenter)/;

const MEETING = /^(intersectionWith|crossingsWith)(Line|Ray|Segment|Circle)/;

function queriesOf(Type) {
  const queries = new Map();
  for (let owner = Type.prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value !== "function" || NO_QUERY.test(method) || queries.has(method)) continue;
      const list = /\(([^)]*)/
        .exec(String(value))[1]
        .replace(/{.*}/, "other")
        .replace(/ =[^,]*|\d/g, "");
      queries.set(
        method,
        list.split(/,\s*/).filter((parameter) => parameter !== "" && parameter !== "out"),
      );
    }
  }
  return [...queries];
}

function ask(method, [shape, ...rest]) {
  try {
    return shape[method](...rest);
  } catch (error) {
    if (error.code !== "degenerate") throw error;
    return null;
  }
}

const numbersIn = (answer) =>
  answer === null
    ? []
    : typeof answer === "object"
      ? Object.values(answer.toJSON?.() ?? answer).flatMap(numbersIn)
      : [Number(answer)];

function difference(a, b) {
  const [ours, theirs] = [numbersIn(a), numbersIn(b)];
  if (ours.length !== theirs.length) return Infinity;
  return Math.max(0, ...ours.map((x, k) => (Object.is(x, theirs[k]) ? 0 : Math.abs(x - theirs[k]))));
}

/** How far the points of an answer are from the shapes that they claim to be on. */
function claimError(method, [shape, other, radius], answer) {
  if (answer === null || !(MEETING.test(method) || method === "closestPointsWith")) return 0;
  const ends = answer.firstEndpoint ? [answer.firstEndpoint, answer.secondEndpoint] : [answer, answer];
  const scale = 1 + Math.max(...numbersIn(answer).map(Math.abs));
  const off = (from, point) => {
    if (from instanceof Point2D) return Math.abs(from.distance(point) - radius);
    // To a segment under a micrometre long, its far end is not on it.
    if (from.lengthSquared?.() < 1e-12) return 0;
    return (
      Math.abs(
        method.startsWith("crossings") && from.signedDistance ? from.signedDistance(point) : from.distance(point),
      ) / scale
    );
  };
  const errors = [off(shape, ends[0]), off(other, ends[1])];
  return Math.max(...errors, ...(method === "closestPointsWith" ? [] : [off(shape, ends[1]), off(other, ends[0])]));
}

const NAMES = Object.keys(shapes).filter((name) => /^[A-Z]\w+\dD$/.test(name) && !/Collision|Mesh|Solid/.test(name));

describe.each(NAMES)("%s", (name) => {
  test.each(queriesOf(shapes[name]))("%s", (method, parameters) => {
    const failures = [];
    for (let seed = 1; seed <= DRAWS; seed++) {
      const inputs = (round) => drawer(seed, round)(name, method, parameters);
      const clean = ask(
        method,
        inputs((point) => point),
      );
      const next = seeded(seed);
      // An answer that any nudge may flip, such as whether a point on an edge is inside, cannot be held to stay.
      const nudged = () =>
        ask(
          method,
          inputs((point) => point.addScaled(vector3(next), 1e-7)),
        );
      const isOnKnifeEdge = () => Array.from({ length: 200 }).some(() => difference(nudged(), clean) > 1e-3);

      for (const { name: how, error, make } of ROUNDINGS) {
        const rounding = make(next);
        // The lattice is exact in single precision, so it is rounded where it stands askew.
        const askew = new RigidBodyTransform(quaternion(next));
        const given = inputs((point) => askew.inverseTransformPoint(rounding(askew.transformPoint(point))));
        const answer = ask(method, given);
        const allowed = 1000 * error + 1e-11;
        const isSame =
          difference(answer, clean) <= (/crossings|Ray|sphere/.test(method) ? Math.sqrt(allowed) : allowed);
        // Shapes that touch at one point may be found to miss, but a point that is on both is never wrong.
        const isTouch = clean === null && MEETING.test(method);
        const isExcused = () =>
          isOnKnifeEdge() && !(FROM_NEARLY_DEGENERATE.test(method) && clean === null && error < 3e-15);
        if (!(claimError(method, given, answer) <= allowed + 1e-8) || !(isSame || isTouch || isExcused())) {
          failures.push(`${how}: ${given.join(" and ")} gave ${answer}, not ${clean}`);
        }
      }
    }
    expect(failures.slice(0, 2)).toEqual([]);
  });
});

test("a line through a solid with no thickness meets it", () => {
  const next = seeded(4);
  const { Box3D, ConvexPolytope3D, Cylinder3D, Ellipsoid3D, Line3D, Ramp3D } = shapes;
  const flat = [
    new Box3D(2, 2, 0),
    new Cylinder3D(1, 0),
    new Ellipsoid3D(1, 2, 0),
    new Ramp3D(0.7, 2, 0),
    new Ramp3D(0, 2, 0.7),
  ];
  for (const solid of [...flat, ConvexPolytope3D.fromCone(1, 0, 5)]) {
    for (let draw = 0; draw < 50; draw++) {
      solid.pose.set(quaternion(next), vector3(next));
      const inside = solid.centroid().interpolate(solid.supportPoint(vector3(next)), 0.5);
      const line = new Line3D(inside, vector3(next));
      line.point.addScaled(line.direction, next());
      expect(solid.crossingsWithLine(line)?.midpoint().distance(inside)).toBeLessThan(1e-10);
    }
  }
});

test("sides that close only to rounding make a flat triangle", () => {
  expect(shapes.triangleAngle(0.1, 0.7, 0.8)).toBeCloseTo(Math.PI, 7);
  expect(shapes.triangleAngle(0.8, 0.1, 0.7)).toBeCloseTo(0, 7);
  const corners = [new Point3D(), new Point3D(0.9, 0.3, 0.5), new Point3D(4.5, 1.5, 2.5)];
  expect(() => shapes.Plane3D.fromPoints(...corners)).toThrow("fix no plane");
});

test.each(ROUNDINGS)("a polygon of collinear points $name has the centre of their segment", ({ make, error }) => {
  const next = seeded(6);
  for (let draw = 0; draw < 20; draw++) {
    const [line, round] = [new shapes.Line3D(undefined, new Vector3D(1, next(), 0)), make(next)];
    const polygon = new shapes.ConvexPolygon2D([0, 0.1, 0.3, 1].map((t) => Point2D.from(round(line.pointAt(t)))));
    expect(polygon.centroid()).toEpsilonEqual(Point2D.from(line.pointAt(0.5)), error);
  }
});
