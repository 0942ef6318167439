// What the compiler accepts and refuses of framed solids. The type check is the test.
import {
  Box3D,
  Capsule3D,
  type FrameCollision3D,
  FramePoint3D,
  FrameSolid3D,
  type ReadOnly,
  ReferenceFrame,
  type Solid3D,
} from "orthoframe";

const world = ReferenceFrame.root("world");
const hand = world.child("hand");
const table = new FrameSolid3D(world, new Box3D(1, 1, 0.1));
const finger = new FrameSolid3D(hand, new Capsule3D(0.01, 0.05));

table.value.sizeX satisfies number;
finger.in(world) satisfies FrameSolid3D<"world", Capsule3D>;
table.collisionWith(finger.in(world)) satisfies FrameCollision3D<"world">;
table.collisionIn(hand, finger).pointOnB satisfies FramePoint3D<"hand">;
[table, finger] satisfies FrameSolid3D[];
[table.value, finger.value] satisfies Solid3D[];

// @ts-expect-error The frames differ.
table.collisionWith(finger);
// @ts-expect-error The frames differ.
table.signedDistance(new FramePoint3D(hand));
// @ts-expect-error The kinds differ.
table.value.copy(finger.value);

export function readOnly(box: ReadOnly<Box3D>): FrameSolid3D<"world", Box3D> {
  // @ts-expect-error It is read-only.
  box.setSize(1, 2, 3);
  return new FrameSolid3D(world, box);
}
