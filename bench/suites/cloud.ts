import { allocatePointArray, Quaternion, RigidBodyTransform, Vector3D } from "orthoframe";
import { type Benchmark, type Contender, seeded } from "../harness/benchmark";

const POINTS = 131_072;
const LENGTH = 3 * POINTS;

const rotation = Quaternion.fromYawPitchRoll(0.7, -0.3, 1.1);
const translation: [number, number, number] = [0.4, -1.2, 2];
const cloud = (): Float32Array => Float32Array.from({ length: LENGTH }, seeded(3));

/** Reads a different point after each call. */
function sample(entries: ArrayLike<number>, call: number): number {
  const start = 3 * ((call * 2039) % POINTS);
  return entries[start] + 2 * entries[start + 1] + 3 * entries[start + 2];
}

const ours = (allocate: (length: number) => Float32Array): Contender => ({
  name: "orthoframe",
  prepare() {
    const transform = new RigidBodyTransform(rotation, new Vector3D(...translation));
    const [source, target] = [allocate(LENGTH), allocate(LENGTH)];
    source.set(cloud());
    return (count) => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += sample(transform.transformPoints(source, target), i);
      return sum;
    };
  },
});

const eigen: Contender = {
  name: "Eigen",
  source: "eigen-cloud.cpp",
  flags: ["-I/usr/include/eigen3"],
  debianPackage: "libeigen3-dev",
  input: () => [...rotation.toArray(), ...translation, ...cloud()],
};

export const benchmarks: Benchmark[] = [
  {
    name: "131,072 Float32 points, packed, into a second array",
    targets: [
      { peers: ["gl-matrix", "three.js"], atLeast: 7 },
      { peers: ["Eigen"], atLeast: 1 },
    ],
    // gl-matrix and Eigen hold the transform in single precision.
    tolerance: 1e-6,
    contenders: [
      ours((length) => new Float32Array(length)),
      {
        name: "gl-matrix",
        async prepare() {
          const { mat4, vec3 } = await import("gl-matrix");
          const matrix = mat4.fromRotationTranslation(
            mat4.create(),
            rotation.toArray(new Float32Array(4)),
            translation,
          );
          const [source, target, point] = [cloud(), new Float32Array(LENGTH), vec3.create()];
          // Written out, which is faster than its own vec3.forEach.
          const move = (): void => {
            for (let i = 0; i < LENGTH; i += 3) {
              vec3.transformMat4(point, vec3.set(point, source[i], source[i + 1], source[i + 2]), matrix);
              target[i] = point[0];
              target[i + 1] = point[1];
              target[i + 2] = point[2];
            }
          };
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              move();
              sum += sample(target, i);
            }
            return sum;
          };
        },
      },
      {
        name: "three.js",
        async prepare() {
          const three = await import("three");
          const matrix = new three.Matrix4()
            .makeRotationFromQuaternion(new three.Quaternion().fromArray(rotation.toArray()))
            .setPosition(...translation);
          const source = cloud();
          const target = new three.BufferAttribute(new Float32Array(LENGTH), 3);
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) sum += sample(target.copyArray(source).applyMatrix4(matrix).array, i);
            return sum;
          };
        },
      },
      eigen,
    ],
  },
  {
    name: "131,072 Float32 points, packed, between arrays from allocatePointArray",
    targets: [{ peers: ["Eigen"], atLeast: 1.5 }],
    tolerance: 1e-6,
    maxGarbage: 1,
    contenders: [ours(allocatePointArray), eigen],
  },
  {
    name: "131,072 Float32 points: a plain memory copy, as the limit",
    targets: [],
    contenders: [
      {
        name: "TypedArray.set",
        prepare() {
          const [source, target] = [cloud(), new Float32Array(LENGTH)];
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              target.set(source);
              sum += sample(target, i);
            }
            return sum;
          };
        },
      },
    ],
  },
  {
    name: "8,192 Float32 points, packed: the most that move without garbage",
    targets: [],
    maxGarbage: 1,
    contenders: [
      {
        name: "orthoframe",
        prepare() {
          const transform = new RigidBodyTransform(rotation, new Vector3D(...translation));
          const [source, target] = [cloud().slice(0, 3 * 8192), new Float32Array(3 * 8192)];
          return (count) => {
            for (let i = 0; i < count; i++) transform.transformPoints(source, target);
            return target[0];
          };
        },
      },
    ],
  },
];
