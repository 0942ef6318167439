import {
  AffineTransform,
  AffineTransform2D,
  AxisAngle,
  Matrix3D,
  Matrix4D,
  Orientation2D,
  Point2D,
  Point3D,
  PointCloud3D,
  Pose2D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  RotationMatrix,
  Twist,
  Vector3D,
  YawPitchRoll,
} from "@orthoframe/core";
import {
  FramePoint2D,
  FramePoint3D,
  FramePose3D,
  FrameTransform,
  FrameWrench,
  ReferenceFrame,
} from "@orthoframe/frames";
import { Line3D, LineSegment3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { RandomGeometry } from "../random/random-geometry";
import { checkEpsilonEqual, checkGeometricallyEqual, checkInFrame } from "./checks";

const hintsOf = ({ message }) => Array.from(message().matchAll(/^Hint: +(.*)/gm), (match) => match[1]);
const hints = (...args) => hintsOf(checkGeometricallyEqual(...args));
const saying = (...texts) => texts.map((text) => expect.stringContaining(text));

const turn = Quaternion.fromYawPitchRoll(0.3, -0.4, 0.5);
const shift = new Vector3D(1, 2, 3);
const transform = new RigidBodyTransform(turn, shift);
const DEGREE = Math.PI / 180;

describe("the inverse", () => {
  test.each([
    [transform],
    [turn],
    [RotationMatrix.fromOrientation(turn)],
    [new Pose2D(new Point2D(1, 2), new Orientation2D(0.3))],
    [Matrix3D.fromRowMajor([2, 1, 0, 0, 3, 0, 1, 0, 4])],
  ])("is named for %s", (value) => {
    expect(hints(value.clone().invert(), value)).toEqual(saying("is the inverse"));
    expect(hintsOf(checkEpsilonEqual(value.clone().invert(), value))).toEqual(saying("is the inverse"));
  });

  test("is named for a pose", () => {
    const inverse = Pose3D.fromTransform(transform.clone().invert());
    expect(hints(inverse, Pose3D.fromTransform(transform))).toEqual(saying("is the inverse"));
  });

  test("is not named where only the rotation is inverted, or there is no inverse", () => {
    expect(hints(new RigidBodyTransform(turn.clone().invert(), shift), transform)).toEqual([]);
    expect(hints(new Matrix3D().setToZero(), new Matrix3D())).toEqual([]);
  });
});

describe("w first", () => {
  const { x, y, z, w } = turn;

  test.each([[new Quaternion(w, x, y, z)], [new Quaternion(y, z, w, x)]])("is named for %s", (wrong) => {
    expect(hints(wrong, turn)).toEqual(saying("w first"));
    expect(hints(new RigidBodyTransform(wrong, shift), transform)).toEqual(saying("w first"));
  });

  test("is named for the identity written (1, 0, 0, 0)", () => {
    expect(hints(new Quaternion(1, 0, 0, 0), new Quaternion())).toEqual(saying("w first"));
  });

  test("is not named for another shuffle, or where the positions differ too", () => {
    expect(hints(new Quaternion(y, x, z, w), turn)).toEqual([]);
    expect(hints(new RigidBodyTransform(new Quaternion(w, x, y, z)), transform)).toEqual([]);
  });
});

describe("degrees", () => {
  const makers = {
    YawPitchRoll: (unit) => new YawPitchRoll(30 * unit, 20 * unit, -10 * unit),
    AxisAngle: (unit) => new AxisAngle(shift, 45 * unit),
    "a quaternion from angles": (unit) => Quaternion.fromYawPitchRoll(30 * unit, 20 * unit, -10 * unit),
    "a quaternion from a yaw of 270": (unit) => Quaternion.fromYawPitchRoll(270 * unit, 0, 0),
    "a transform from an axis": (unit) => new RigidBodyTransform(Quaternion.fromAxisAngle(shift, 90 * unit), shift),
    Pose2D: (unit) => new Pose2D(new Point2D(1, 2), new Orientation2D(-135 * unit)),
    "a rotation vector": (unit) => new Vector3D(0, 10 * unit, 90 * unit),
    Twist: (unit) => new Twist(shift, new Vector3D(0, 0, 90 * unit)),
  };

  test.each(Object.entries(makers))("are named for %s, on the side that has them", (_, make) => {
    expect(hints(make(1), make(DEGREE))).toEqual(saying("received value seems to be made from degrees"));
    expect(hints(make(DEGREE), make(1))).toEqual(saying("expected value seems to be made from degrees"));
  });

  test.each(Object.entries(makers))("are not named for %s at another ratio", (_, make) => {
    expect(hints(make(0.9), make(DEGREE))).toEqual([]);
  });

  test("are not named for a point, which holds no angle", () => {
    expect(hints(new Point3D(90, 0, 0), new Point3D(Math.PI / 2, 0, 0))).toEqual([]);
  });
});

describe("millimetres", () => {
  const at = (unit) => new Point3D(0.1 * unit, 0.25 * unit, -0.3 * unit);
  const moved = (unit) => new RigidBodyTransform(turn, Vector3D.from(at(unit)));
  const makers = {
    Point3D: at,
    Pose3D: (unit) => new Pose3D(at(unit), turn),
    RigidBodyTransform: moved,
    Matrix4D: (unit) => Matrix4D.fromRowMajor(moved(unit).toRowMajor()),
    AffineTransform: (unit) => AffineTransform.fromRowMajor(moved(unit).toRowMajor()),
    AffineTransform2D: (unit) => AffineTransform2D.fromRowMajor([0, -1, unit, 1, 0, 2 * unit, 0, 0, 1]),
    LineSegment3D: (unit) => new LineSegment3D(at(unit), at(2 * unit)),
    Line3D: (unit) => new Line3D(at(unit), shift),
    PointCloud3D: (unit) => PointCloud3D.fromPoints([at(unit), at(2 * unit)]),
  };

  test.each(Object.entries(makers))("are named for %s, on the side that has them", (_, make) => {
    expect(hints(make(1000), make(1))).toEqual(saying("received value seems to be in millimetres"));
    expect(hints(make(1), make(1000))).toEqual(saying("expected value seems to be in millimetres"));
  });

  test.each(Object.entries(makers))("are not named for %s at another ratio", (_, make) => {
    expect(hints(make(100), make(1))).toEqual([]);
  });

  test("are not named just because a thousandth of the value is within the tolerance of zero", () => {
    expect(hints(new Point3D(0.5, 0, 0), new Point3D(), 1e-3)).toEqual([]);
  });
});

describe("two spellings", () => {
  test("are named where only the components differ", () => {
    const negated = Quaternion.fromArray(turn.toArray().map((component) => -component));
    expect(hintsOf(checkEpsilonEqual(negated, turn))).toEqual(saying("as q and −q are"));
    const [a, b] = [new Point3D(), new Point3D(1, 0, 0)];
    expect(hintsOf(checkEpsilonEqual(new LineSegment3D(a, b), new LineSegment3D(b, a)))).toEqual(
      saying("same in space"),
    );
  });

  test("are not named for another rotation", () => {
    expect(hintsOf(checkEpsilonEqual(new Quaternion(), turn))).toEqual([]);
  });
});

describe("frames", () => {
  const world = ReferenceFrame.root("world");
  const base = world.child("base", transform);
  const cup = new FramePoint3D(base, 1, 0, 0);

  test("values that agree once moved", () => {
    expect(hints(cup, cup.in(world))).toEqual(['They agree once the received value is moved with in("world").']);
  });

  test("values that still differ once moved", () => {
    const beside = new FramePoint3D(base, 1.5, 0, 0).in(world);
    expect(hints(cup, beside)).toEqual(['Moved with in("world"), they still differ by 0.5 m.']);
  });

  test("the right numbers under the wrong frame", () => {
    expect(hints(cup, new FramePoint3D(world, 1, 0, 0))).toEqual(
      saying("still differ", "labelled with the wrong frame"),
    );
  });

  test("a wrench is told which of its two moves fits", () => {
    const load = new FrameWrench(base, new Vector3D(0, 0, -10));
    expect(hints(load, load.inAxesOf(world))).toEqual(saying('with inAxesOf("world")'));
    expect(hints(load, load.inAxesAndAtOriginOf(world))).toEqual(saying('with inAxesAndAtOriginOf("world")'));
  });

  test("a transform the other way round", () => {
    expect(hints(world.transformTo(base), base.transformTo(world))).toEqual(saying("moved with inverse()"));
    expect(hints(new FrameTransform(base, world), base.transformTo(world))).toEqual(saying("still differ"));
  });

  test("separate trees", () => {
    expect(hints(cup, new FramePoint3D(ReferenceFrame.root("map")))).toEqual(saying("No tree holds both"));
  });

  test("a tree that was built twice", () => {
    const again = ReferenceFrame.root("world").child("base");
    expect(hints(cup, new FramePoint3D(again))).toEqual(saying("built twice", "No tree holds both"));
    expect(hintsOf(checkInFrame(cup, again))).toEqual(saying("built twice"));
    expect(hintsOf(checkInFrame(cup, world))).toEqual([]);
    expect(hintsOf(checkInFrame(cup, base))).toEqual([]);
  });

  test("a move that is refused gives no hint, and no other error", () => {
    expect(hints(new FramePoint2D(base, 1, 0), new FramePoint2D(world))).toEqual([]);
  });

  test("a removed frame is named as such", () => {
    const gone = world.child("gone");
    const left = new FramePoint3D(gone, 1, 0, 0);
    gone.remove();
    expect(hints(left, new FramePoint3D(world))).toEqual(saying('"world/gone" was removed'));
  });

  test("the other hints work within a frame", () => {
    const pose = (unit) => new FramePose3D(base, new Point3D(unit, 0, 0), turn);
    expect(hints(pose(1000), pose(1))).toEqual(saying("millimetres"));
  });
});

test("a near miss gets no hint", () => {
  const slight = Quaternion.fromYawPitchRoll(0.001, 0, 0);
  expect(hints(slight.clone().invert(), slight, 0.0015)).toEqual([]);
});

test("unrelated values get no hint, even at a wide tolerance", () => {
  const random = new RandomGeometry(1, { awkward: 0 });
  for (let i = 0; i < 200; i++) {
    expect(hints(random.quaternion(), random.quaternion(), 0.01)).toEqual([]);
    expect(hints(random.rigidBodyTransform(), random.rigidBodyTransform(), 0.01)).toEqual([]);
  }
});
