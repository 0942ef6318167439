// What must and must not compile. Only `tsc` reads this file: it fails where an expected error is missing.
import { Point3D, Quaternion, type ReadOnly, RigidBodyTransform, Vector3D } from "orthoframe/core";
import { FramePoint3D, FramePose3D, FrameTransform, FrameVector3D, ReferenceFrame } from "orthoframe/frames";

declare const runTimeName: string;
declare const eitherName: "left" | "right";
declare const patternName: `link${number}`;

const world = ReferenceFrame.root("world");
const base = world.child("base");
const tool = base.child("tool");
const cup = new FramePoint3D(base);
const goal = new FramePoint3D(world);
const up = new FrameVector3D(world);
const open: FramePoint3D = new FramePoint3D(base);

// Frames that the compiler knows do not mix.
// @ts-expect-error
cup.distance(goal);
// @ts-expect-error
cup.add(up);
// @ts-expect-error
cup.copy(goal);
// @ts-expect-error
cup.equals(goal);
// @ts-expect-error
cup.in(world, cup);
// @ts-expect-error
cup.in(world).distance(cup);
// @ts-expect-error
cup.changeFrame(world);
// @ts-expect-error
cup satisfies FramePoint3D<"world">;
// @ts-expect-error
cup satisfies ReadOnly<FramePoint3D<"world">>;
// @ts-expect-error
cup satisfies FramePoint3D<"base" | "world">;
// @ts-expect-error
new FramePose3D(base).position.distance(goal);
cup.in(world).distance(goal);
cup.in(world, goal) satisfies FramePoint3D<"world">;
new FramePose3D(base).in(world).position.distance(goal);
base.name satisfies "base";

// Open values mix with all others.
open.changeFrame(world).distance(goal);
cup.distance(open);
cup.in(world, open).distance(goal);
new FramePoint3D(world.child(runTimeName)).changeFrame(base).distance(goal);
new FramePoint3D(world.child(eitherName)).distance(goal);
new FramePoint3D(world.child(patternName)).distance(goal);

// Points, vectors and framed values are different types.
// @ts-expect-error
goal.add(goal);
// @ts-expect-error
goal.distance(up);
// @ts-expect-error
goal.distance(new Point3D());
// @ts-expect-error
new Point3D().distance(goal);
// @ts-expect-error
new Point3D().distance({ x: 0, y: 0, z: 0 });
// @ts-expect-error
new Point3D().distance(new Vector3D());
// @ts-expect-error
cup.in(world, up);

// The inner frames of transforms must meet.
const worldFromBase = base.transformTo(world);
const baseFromTool = tool.transformTo(base);
worldFromBase satisfies FrameTransform<"world", "base">;
worldFromBase.times(baseFromTool) satisfies FrameTransform<"world", "tool">;
worldFromBase.inverse() satisfies FrameTransform<"base", "world">;
worldFromBase.transform(cup).distance(goal);
worldFromBase.inverseTransform(goal).distance(cup);
new FrameTransform(world, tool).setProduct(worldFromBase, baseFromTool);
// @ts-expect-error
baseFromTool.times(worldFromBase);
// @ts-expect-error
worldFromBase.transform(goal);
// @ts-expect-error
worldFromBase.transform(cup).distance(cup);
// @ts-expect-error
worldFromBase.transform(cup, cup);
// @ts-expect-error
new FrameTransform(world, tool).setProduct(worldFromBase, tool.transformTo(world));
// @ts-expect-error
tool.transformTo(world, worldFromBase);
// @ts-expect-error
base.setTransformToParent(worldFromBase);

// A read-only view has queries, but no way to write, down to its parts.
const pose: ReadOnly<FramePose3D<"base">> = new FramePose3D(base);
const fixed: ReadOnly<RigidBodyTransform> = new RigidBodyTransform(new Quaternion());
pose.position.distance(cup);
cup.distance(pose.position);
pose.in(world).position.add(up);
worldFromBase.transform(pose).position.add(up);
fixed.transformPoint(new Point3D());
fixed.translation.toArray(new Float32Array(3)) satisfies Float32Array;
// @ts-expect-error
pose.setToZero();
// @ts-expect-error
pose.position.set(1, 2, 3);
// @ts-expect-error
pose.value.position.x = 1;
// @ts-expect-error
cup.in(base, pose.position);
// @ts-expect-error
fixed.invert();
// @ts-expect-error
fixed.translation.tryNormalize();
// @ts-expect-error
cup.x = 1;
// @ts-expect-error
cup.frame = base;

// A frame that may be one of several leaves the result open.
[world, base].map((frame) => cup.in(frame).distance(goal));
[world, base].map((frame) => tool.transformTo(frame).transform(new FramePoint3D(tool)));

// Constructors take parts that are plain, or in their own frame.
new FramePose3D(base, cup, new Quaternion()) satisfies FramePose3D<"base">;
// @ts-expect-error
new FramePose3D(base, goal);
world.child("placed", new FramePose3D(world).value);
