// Gives V8 the type feedback of a large application, so that a method that goes megamorphic shows in the figures.
// Every public value type, plain and framed, passes through the methods that types share.
import * as library from "orthoframe";

const ROUNDS = 30;

/** Methods that take another value of the receiver's type. */
const WITH_TWIN = `copy equals epsilonEquals geometricallyEquals add sub dot cross distance distanceSquared angle
  interpolate multiply preMultiply`.split(/\s+/);
const WITH_TRANSFORM = ["applyTransform", "applyInverseTransform"];
const WITH_NOTHING = ["clone", "containsNaN", "norm", "invert", "negate", "toArray", "toJSON"];

interface Value {
  clone(): unknown;
}

/** Default values are sometimes degenerate, and some constructors need more than they are given here. */
function allowRefusal<Result>(call: () => Result): Result | null {
  try {
    return call();
  } catch (error) {
    if (error instanceof library.GeometryError) return null;
    throw error;
  }
}

/** Calls the shared methods of every public value type. */
export async function useEveryType(): Promise<void> {
  const turn = library.Quaternion.fromYawPitchRoll(0.3, 0, 0);
  const planar = new library.RigidBodyTransform(turn, new library.Vector3D(0.1, 0.2, 0));
  const world = library.ReferenceFrame.root("world");
  const samples = samplesIn(world.child("frame", planar));
  for (let round = 0; round < ROUNDS; round++) {
    for (const sample of samples) {
      const call = (name: string, ...args: unknown[]): void => {
        const method: unknown = Reflect.get(sample, name);
        if (typeof method === "function") allowRefusal(() => method.apply(sample.clone(), args));
      };
      for (const name of WITH_NOTHING) call(name);
      for (const name of WITH_TRANSFORM) if (!("in" in sample)) call(name, planar);
      for (const name of WITH_TWIN) call(name, sample, ...(/Equals|interpolate/.test(name) ? [0.5] : []));
      call("in", world, sample.clone());
    }
  }
}

function samplesIn(frame: library.ReferenceFrame): Value[] {
  const solids = [
    ...[library.Box3D, library.Ellipsoid3D, library.Ramp3D].map((Solid) => new Solid(0.3, 0.2, 0.1)),
    ...[library.Capsule3D, library.Cylinder3D, library.Torus3D].map((Solid) => new Solid(0.3, 0.1)),
    new library.Sphere3D(0.1),
  ];
  const others = Object.entries(library as object).flatMap(([name, Type]) => {
    if (Type.prototype?.setToNaN === undefined || solids.some((solid) => solid instanceof Type)) return [];
    return allowRefusal<Value>(() => (name.startsWith("Frame") ? new Type(frame) : new Type())) ?? [];
  });
  return [...solids, ...solids.map((solid) => new library.FrameSolid3D(frame, solid as library.Box3D)), ...others];
}
