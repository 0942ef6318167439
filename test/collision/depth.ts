// The depth of an overlap by brute force, from support points alone.
import { RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { Capsule3D, Cylinder3D, Ellipsoid3D, type Solid3D } from "@orthoframe/shapes";
import { quaternion, vector3 } from "../support/draw";
import { gapAlong, type Next, pick } from "./soak";

/** Returns two ellipsoids, cylinders or capsules of about a metre, which are nearly round and nearly concentric. */
export function drawRoundPair(next: Next): Solid3D[] {
  const [unequal, apart, tilt] = [0, 1, 2].map(() => pick(next, [0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 0.3]));
  const size = (): number => 1 + unequal * next();
  const scene = new RigidBodyTransform(quaternion(next));
  return [0, 1].map(() => {
    const pose = new RigidBodyTransform(quaternion(next), vector3(next).scale(apart / 3));
    if (next() < 0.5) pose.rotation.setYawPitchRoll(3 * next(), tilt * next(), tilt * next());
    return pick(next, [
      () => new Ellipsoid3D(size(), size(), size(), pose),
      () => new Ellipsoid3D(size(), size(), 2 * size(), pose),
      () => new Cylinder3D(size(), pick(next, [2, 3]) * size(), pose),
      () => new Capsule3D(size(), pick(next, [0, 1e-3, 1]) * size(), pose),
    ])().applyTransform(scene);
  });
}

/** Returns the greatest gap along any direction that a random search finds. The signed distance is no less. */
export function bestGap(a: Solid3D, b: Solid3D, next: Next): number {
  const tryAlong = (direction: Vector3D) => ({ direction, gap: gapAlong(a, b, direction.normalize()) });
  // The least depth of a cylinder or a capsule is on a crease, square to its axis, which a free search seldom finds.
  const axes = [a, b].map((solid) => solid.pose.transformVector(new Vector3D(0, 0, 1)));
  const climbed = [new Vector3D(), ...axes].map((axis) => {
    const draw = (from: Vector3D, reach: number) => {
      const direction = vector3(next).scale(reach).add(from);
      return tryAlong(direction.addScaled(axis, -direction.dot(axis)));
    };
    let best = draw(new Vector3D(), 1);
    for (let step = 0; step < 600; step++) {
      const tried = draw(best.direction, step < 200 ? 10 : 0.2 * 0.975 ** (step - 200));
      if (tried.gap > best.gap) best = tried;
    }
    return best.gap;
  });
  return Math.max(...climbed);
}
