// A solid's own comparison bounds only distances. This bounds its turn too, up to the solid's symmetries.
import { Quaternion, type RotationMatrix, Vector3D } from "@orthoframe/core";
import { type AnySolid3D, Box3D, ConvexPolytope3D, Ellipsoid3D, type Solid3D } from "@orthoframe/shapes";
import { match, P } from "ts-pattern";
import type { Bounds } from "./tolerance";

/** Whether `a` is turned from `b` by at most `angle`, and is then the same to within `distance`. */
export function isSolidWithin(a: Solid3D, b: Solid3D, { distance, angle }: Bounds): boolean {
  // However a hull's axes are labelled, a larger turn would move its corners by more than this.
  // Other solids can be so nearly round that only rounding is safe.
  const hidden = a instanceof ConvexPolytope3D ? angle : Math.min(angle, 1e-12);
  const { x, y, z } = b.boundingBox().size();
  if (a.geometricallyEquals(b, Math.min(distance, (hidden * Math.min(x, y, z)) / 2 || 0))) return true;

  const turnedBack = a.clone();
  const canRelabel = a instanceof Box3D || a instanceof Ellipsoid3D;
  return (canRelabel ? turnsOfCube() : [new Quaternion()]).some((relabelling) => {
    turnedBack.pose.rotation.setProduct(b.pose.rotation, relabelling);
    return turnTo(a, turnedBack.pose.rotation) <= angle && turnedBack.geometricallyEquals(b, distance);
  });
}

/** Returns the least angle that takes a solid to `rotation`. A turn about an axis that it is round about is none. */
function turnTo(solid: Solid3D, rotation: RotationMatrix): number {
  const [x, y, z] = [new Vector3D(1, 0, 0), new Vector3D(0, 1, 0), new Vector3D(0, 0, 1)];
  const roundAbout = match(solid as AnySolid3D)
    .with({ type: "Sphere3D" }, () => [x, y, z])
    .with({ type: P.union("Capsule3D", "Cylinder3D", "Torus3D") }, () => [z])
    .with({ type: "Ellipsoid3D" }, ({ radiusX, radiusY, radiusZ }) =>
      [x, y, z].filter((_, i) => [radiusY === radiusZ, radiusZ === radiusX, radiusX === radiusY][i]),
    )
    .with({ type: P.union("Box3D", "Ramp3D", "ConvexPolytope3D") }, () => [])
    .exhaustive();
  if (roundAbout.length !== 1) return roundAbout.length === 0 ? solid.pose.rotation.distance(rotation) : 0;
  const [ours, theirs] = [solid.pose.rotation, rotation].map((each) => each.transformVector(roundAbout[0]));
  return Math.min(ours.angle(theirs), ours.angle(theirs.negate()));
}

/** Returns the 24 rotations that take the axes to axes. */
function turnsOfCube(): Quaternion[] {
  const quarters = [0, 1, 2, 3].map((count) => (count * Math.PI) / 2);
  const faces = [...quarters.map((roll) => [0, roll]), [quarters[1], 0], [quarters[3], 0]];
  return faces.flatMap(([pitch, roll]) => quarters.map((yaw) => Quaternion.fromYawPitchRoll(yaw, pitch, roll)));
}
