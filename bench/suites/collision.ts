import {
  Box3D,
  Capsule3D,
  Collision3D,
  Cylinder3D,
  collisionBetween,
  Quaternion,
  RigidBodyTransform,
  type Solid3D,
  Vector3D,
} from "orthoframe";
import { type Benchmark, type Contender, seeded } from "../harness/benchmark";

const PAIRS = 256;

type Kind = "box" | "cylinder" | "capsule";

/** For each solid: three sizes, a quaternion and a translation. The second of a pair is `distance` from the first. */
function numbersFor(distance: number): number[][] {
  const next = seeded(8);
  const vector = (): Vector3D => new Vector3D(next(), next(), next());
  return Array.from({ length: PAIRS }, () => {
    const center = vector();
    return [center, vector().normalize().scale(distance).add(center)].map((position) => [
      ...[0.3, 0.6, 0.5].map((size) => size * (1 + 0.3 * next())),
      ...new Quaternion(next(), next(), next(), next()).normalize().toArray(),
      ...position.toArray(),
    ]);
  }).flat();
}

function solidOf(kind: Kind, numbers: number[]): Solid3D {
  const pose = new RigidBodyTransform(Quaternion.fromArray(numbers, 3), Vector3D.fromArray(numbers, 7));
  if (kind === "box") return new Box3D(numbers[0], numbers[1], numbers[2], pose);
  return new (kind === "cylinder" ? Cylinder3D : Capsule3D)(numbers[0], numbers[1], pose);
}

function ours(kinds: [Kind, Kind], distance: number): Contender {
  return {
    name: "orthoframe",
    prepare() {
      const solids = numbersFor(distance).map((numbers, index) => solidOf(kinds[index % 2], numbers));
      const out = new Collision3D();
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          const first = 2 * (i & (PAIRS - 1));
          sum += collisionBetween(solids[first], solids[first + 1], out).signedDistance;
        }
        return sum;
      };
    },
  };
}

const APART = 1.8;
const OVERLAPPING = 0.2;
const group = { name: "the three solid distances", atLeast: 1.3 };

/** coal stops at 1e-6 m by default, and we at 1e-9 of the size or less. */
function coal(kinds: [Kind, Kind], distance: number): Contender {
  return {
    name: "coal",
    source: "coal-distance.cpp",
    flags: ["-lcoal"],
    args: kinds,
    input: () => numbersFor(distance).flat(),
  };
}

function distance(...kinds: [Kind, Kind]): Benchmark {
  const peers = ["libccd", "builtin"].map(
    (solver): Contender => ({
      name: `FCL, ${solver} solver`,
      source: "fcl-distance.cpp",
      // The library was built without AVX, and Eigen has to align as it does.
      flags: ["-I/usr/include/eigen3", "-mno-avx", "-lfcl", "-lccd"],
      debianPackage: "libfcl-dev",
      args: [...kinds, solver],
      input: () => numbersFor(APART).flat(),
    }),
  );
  return {
    name: `distance, ${kinds.join(" to ")}`,
    contenders: [ours(kinds, APART), ...peers, coal(kinds, APART)],
    targets: [
      { peers: peers.map(({ name }) => name), atLeast: 1 },
      { peers: ["coal"], atLeast: 0.5 },
    ],
    maxGarbage: 1,
    // FCL's searches stop at 1e-6 of progress, which leaves some distances further off than that.
    tolerance: 1e-3,
    group,
  };
}

function depth(...kinds: [Kind, Kind]): Benchmark {
  return {
    name: `depth of overlap by EPA, ${kinds.join(" in ")}`,
    contenders: [ours(kinds, OVERLAPPING), coal(kinds, OVERLAPPING)],
    targets: [{ peers: ["coal"], atLeast: 0.5 }],
    tolerance: 1e-5,
    maxGarbage: 1,
  };
}

export const benchmarks: Benchmark[] = [
  distance("box", "box"),
  distance("box", "cylinder"),
  distance("capsule", "capsule"),
  depth("box", "box"),
  depth("box", "cylinder"),
];
