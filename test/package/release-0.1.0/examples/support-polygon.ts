// Builds a biped's support polygon from its two foot frames, and follows the margin of its centre of mass in a step.
import {
  FrameConvexPolygon2D,
  FramePoint2D,
  FramePoint3D,
  Point2D,
  Quaternion,
  ReferenceFrame,
  RigidBodyTransform,
  Vector3D,
} from "orthoframe";

const placed = (x: number, y: number, z: number, yaw = 0, pitch = 0) =>
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, pitch, 0), new Vector3D(x, y, z));

// The world's z points up. The right foot is a step ahead, toes out, on a slight ramp.
const world = ReferenceFrame.root("world");
const pelvis = world.child("pelvis");
const leftFoot = world.child("leftFoot", placed(0, 0.1, 0));
const rightFoot = world.child("rightFoot", placed(0.3, -0.1, 0.02, -0.2, -0.1));

// Each sole is 22 cm by 10 cm, and is described once, in its own foot's frame.
const outline = [
  new Point2D(-0.08, -0.05),
  new Point2D(0.14, -0.05),
  new Point2D(0.14, 0.05),
  new Point2D(-0.08, 0.05),
];
const leftSole = new FrameConvexPolygon2D(leftFoot, outline);
const rightSole = new FrameConvexPolygon2D(rightFoot, outline);
const centerOfMass = new FramePoint3D(pelvis, 0.02, 0, 0.1);

// A control loop makes these once, and passes them as `out`.
const support = new FrameConvexPolygon2D(world);
const footprint = new FrameConvexPolygon2D(world);
const centerInWorld = new FramePoint3D(world);
const centerOnGround = new FramePoint2D(world);

/** Returns how far inside the support polygon the centre of mass is, seen from above, in metres. */
function margin(solesInContact: readonly FrameConvexPolygon2D[]): number {
  support.clear();
  // `in(world)` would refuse the tilted sole. `projectedIn` asks for its outline from above.
  for (const sole of solesInContact) support.union(sole.projectedIn(world, footprint));
  const { x, y } = centerOfMass.in(world, centerInWorld);
  return -support.signedDistance(centerOnGround.set(x, y));
}

const phases = [
  { name: "on both feet", pelvisAt: placed(0.15, 0, 0.8), soles: [leftSole, rightSole] },
  { name: "left foot lifted too soon", pelvisAt: placed(0.15, 0, 0.8), soles: [rightSole] },
  { name: "weight moved forward", pelvisAt: placed(0.3, -0.1, 0.8), soles: [leftSole, rightSole] },
  { name: "left foot lifted", pelvisAt: placed(0.3, -0.1, 0.8), soles: [rightSole] },
];

for (const { name, pelvisAt, soles } of phases) {
  pelvis.setTransformToParent(pelvisAt);
  const metres = margin(soles);
  console.log(
    `${name.padEnd(26)} ${support.vertexCount} vertices, ${(support.area() * 1e4).toFixed(0)} cm², ` +
      `margin ${(metres * 100).toFixed(1).padStart(5)} cm: ${metres > 0 ? "balanced" : "tipping"}`,
  );
}
