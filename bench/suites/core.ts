// The eight core operations, in doubles. A peer that offers several kinds of storage runs with each of them.
// The matrix libraries have no rigid type, so their users multiply and invert a whole 4×4 matrix, which is more work.
// gl-matrix's dual quaternions are the peer that knows its transforms to be rigid, and each row counts the fastest.
import { Matrix4D, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "orthoframe";
import { type Benchmark, type Loop, type ScriptContender, seeded } from "../harness/benchmark";

const INPUTS = 256;
const OUTPUTS = 16;

const next = seeded(3);
const draw = <T>(make: () => T): T[] => Array.from({ length: INPUTS }, make);
const rotations = draw(() => new Quaternion(next(), next(), next(), next()).normalize().toArray());
const vectors = draw(() => [next(), next(), next()]);
const fractions = Float64Array.from(draw(() => (next() + 1) / 2));
const matrices = draw(() => Array.from({ length: 16 }, (_, index) => next() + (index % 5 === 0 ? 2 : 0)));
const rigids = rotations.map((rotation, index) =>
  new RigidBodyTransform(Quaternion.fromArray(rotation), Vector3D.fromArray(vectors[index])).toColumnMajor(),
);

/** How a library makes one kind of value from numbers and gives them back. Matrices travel column by column. */
interface Storage<T> {
  make(numbers: number[]): T;
  read(value: T): ArrayLike<number>;
}

/**
 * Returns the loop that runs `step` on inputs `i` and `j`, writing to a ring of results that is summed at the end.
 * A process makes one such loop, so V8 inlines `step` into it.
 */
function loopOf<T>(storage: Storage<T>, like: number[][], step: (out: T, i: number, j: number) => unknown): Loop {
  const outs = like.slice(0, OUTPUTS).map(storage.make);
  function runSteps(count: number): void {
    for (let n = 0; n < count; n++) step(outs[n & (OUTPUTS - 1)], n & (INPUTS - 1), (n * 7 + 3) & (INPUTS - 1));
  }
  return (count) => {
    runSteps(count);
    return outs.flatMap((out) => Array.from(storage.read(out))).reduce((sum, x, index) => sum + x * (index + 1), 0);
  };
}

/** Runs `step` on values of one kind, made from `numbers`. */
function within<T>(storage: Storage<T>, numbers: number[][], step: (out: T, a: T, b: T, i: number) => unknown): Loop {
  const inputs = numbers.map(storage.make);
  return loopOf(storage, numbers, (out, i, j) => step(out, inputs[i], inputs[j], i));
}

/** Runs `step` on a transform made from `numbers`, and a point or a vector. */
function applying<T, V>(
  storage: Storage<T>,
  numbers: number[][],
  tuple: Storage<V>,
  step: (out: V, transform: T, input: V) => unknown,
): Loop {
  const transforms = numbers.map(storage.make);
  const inputs = vectors.map(tuple.make);
  return loopOf(tuple, vectors, (out, i, j) => step(out, transforms[i], inputs[j]));
}

const NAMES = [
  "quaternion product",
  "rotate vector",
  "slerp",
  "rigid product",
  "rigid inverse",
  "transform point",
  "4×4 product",
  "4×4 inverse",
] as const;

type Operations = Partial<Record<(typeof NAMES)[number], () => Loop>>;

function orthoframe(): Operations {
  const quaternion: Storage<Quaternion> = { make: (n) => Quaternion.fromArray(n), read: (q) => q.toArray() };
  const vector: Storage<Vector3D> = { make: (n) => Vector3D.fromArray(n), read: (v) => v.toArray() };
  const point: Storage<Point3D> = { make: (n) => Point3D.fromArray(n), read: (p) => p.toArray() };
  const matrix: Storage<Matrix4D> = { make: (n) => Matrix4D.fromColumnMajor(n), read: (m) => m.toColumnMajor() };
  const rigid: Storage<RigidBodyTransform> = {
    make: (n) => RigidBodyTransform.fromColumnMajor(n),
    read: (t) => t.toColumnMajor(),
  };
  return {
    "quaternion product": () => within(quaternion, rotations, (out, a, b) => out.setProduct(a, b)),
    "rotate vector": () => applying(quaternion, rotations, vector, (out, q, v) => q.transformVector(v, out)),
    slerp: () => within(quaternion, rotations, (out, a, b, i) => out.copy(a).interpolate(b, fractions[i])),
    "rigid product": () => within(rigid, rigids, (out, a, b) => out.setProduct(a, b)),
    "rigid inverse": () => within(rigid, rigids, (out, a) => out.setInverse(a)),
    "transform point": () => applying(rigid, rigids, point, (out, t, p) => t.transformPoint(p, out)),
    "4×4 product": () => within(matrix, matrices, (out, a, b) => out.setProduct(a, b)),
    "4×4 inverse": () => within(matrix, matrices, (out, a) => out.setInverse(a)),
  };
}

async function three(): Promise<Operations> {
  const THREE = await import("three");
  const storage = <T extends { fromArray(numbers: number[]): T; toArray(): number[] }>(
    Type: new () => T,
  ): Storage<T> => ({ make: (numbers) => new Type().fromArray(numbers), read: (value) => value.toArray() });
  const [quaternion, vector, matrix] = [storage(THREE.Quaternion), storage(THREE.Vector3), storage(THREE.Matrix4)];
  return {
    "quaternion product": () => within(quaternion, rotations, (out, a, b) => out.multiplyQuaternions(a, b)),
    "rotate vector": () => applying(quaternion, rotations, vector, (out, q, v) => out.copy(v).applyQuaternion(q)),
    slerp: () => within(quaternion, rotations, (out, a, b, i) => out.slerpQuaternions(a, b, fractions[i])),
    "rigid product": () => within(matrix, rigids, (out, a, b) => out.multiplyMatrices(a, b)),
    "rigid inverse": () => within(matrix, rigids, (out, a) => out.copy(a).invert()),
    "transform point": () => applying(matrix, rigids, vector, (out, m, p) => out.copy(p).applyMatrix4(m)),
    "4×4 product": () => within(matrix, matrices, (out, a, b) => out.multiplyMatrices(a, b)),
    "4×4 inverse": () => within(matrix, matrices, (out, a) => out.copy(a).invert()),
  };
}

// The libraries' types name one kind of array each, so the arrays are passed as `never`.
const arrays = (make: (numbers: number[]) => ArrayLike<number>): Storage<never> => ({
  make: (numbers) => make(numbers) as never,
  read: (value) => value,
});
const plainArrays = arrays((numbers) => numbers.slice());
const typedArrays = arrays((numbers) => new Float64Array(numbers));

type GlMatrix = typeof import("gl-matrix") | typeof import("mathcat");

/** gl-matrix and mathcat spell these alike, with `out` first. */
function outFirst({ quat, vec3, mat4 }: GlMatrix, array: Storage<never>): Operations {
  return {
    "quaternion product": () => within(array, rotations, (out, a, b) => quat.multiply(out, a, b)),
    "rotate vector": () => applying(array, rotations, array, (out, q, v) => vec3.transformQuat(out, v, q)),
    slerp: () => within(array, rotations, (out, a, b, i) => quat.slerp(out, a, b, fractions[i])),
    "rigid product": () => within(array, rigids, (out, a, b) => mat4.multiply(out, a, b)),
    "rigid inverse": () => within(array, rigids, (out, a) => mat4.invert(out, a)),
    "transform point": () => applying(array, rigids, array, (out, m, p) => vec3.transformMat4(out, p, m)),
    "4×4 product": () => within(array, matrices, (out, a, b) => mat4.multiply(out, a, b)),
    "4×4 inverse": () => within(array, matrices, (out, a) => mat4.invert(out, a)),
  };
}

/** A dual quaternion is gl-matrix's other way to hold a rigid transform. */
async function dualQuaternions(): Promise<Operations> {
  const { glMatrix, mat4, quat2 } = await import("gl-matrix");
  glMatrix.setMatrixArrayType(Array);
  const dual: Storage<never> = {
    make: (numbers) => Array.from(quat2.fromMat4(quat2.create(), numbers)) as never,
    read: (value) => mat4.fromQuat2(mat4.create(), value),
  };
  return {
    "rigid product": () => within(dual, rigids, (out, a, b) => quat2.multiply(out, a, b)),
    "rigid inverse": () => within(dual, rigids, (out, a) => quat2.conjugate(out, a)),
  };
}

async function wgpuMatrix(suffix: "d" | "n", array: Storage<never>): Promise<Operations> {
  const library = await import("wgpu-matrix");
  const [quat, vec3, mat4] = [
    library[`quat${suffix as "d"}`],
    library[`vec3${suffix as "d"}`],
    library[`mat4${suffix as "d"}`],
  ];
  return {
    "quaternion product": () => within(array, rotations, (out, a, b) => quat.multiply(a, b, out)),
    "rotate vector": () => applying(array, rotations, array, (out, q, v) => vec3.transformQuat(v, q, out)),
    slerp: () => within(array, rotations, (out, a, b, i) => quat.slerp(a, b, fractions[i], out)),
    "rigid product": () => within(array, rigids, (out, a, b) => mat4.multiply(a, b, out)),
    "rigid inverse": () => within(array, rigids, (out, a) => mat4.inverse(a, out)),
    "transform point": () => applying(array, rigids, array, (out, m, p) => vec3.transformMat4(p, m, out)),
    "4×4 product": () => within(array, matrices, (out, a, b) => mat4.multiply(a, b, out)),
    "4×4 inverse": () => within(array, matrices, (out, a) => mat4.inverse(a, out)),
  };
}

const DUAL = "gl-matrix quat2";

const libraries: Record<string, () => Operations | Promise<Operations>> = {
  orthoframe,
  "gl-matrix Array": async () => outFirst(await import("gl-matrix"), plainArrays),
  "gl-matrix Float64Array": async () => outFirst(await import("gl-matrix"), typedArrays),
  [DUAL]: dualQuaternions,
  "three.js": three,
  "wgpu-matrix Array": () => wgpuMatrix("n", plainArrays),
  "wgpu-matrix Float64Array": () => wgpuMatrix("d", typedArrays),
  mathcat: async () => outFirst(await import("mathcat"), plainArrays),
};

const group = { name: "the eight core operations", atLeast: 1 };

export const benchmarks: Benchmark[] = NAMES.map((name) => {
  const names = Object.keys(libraries).filter((library) => library !== DUAL || name.startsWith("rigid"));
  const contenders = names.map(
    (library): ScriptContender => ({
      name: library,
      async prepare() {
        const makeLoop = (await libraries[library]())[name];
        if (makeLoop === undefined) throw new Error(`${library} has no ${name}.`);
        return makeLoop();
      },
    }),
  );
  return { name, contenders, targets: [{ peers: names.slice(1), atLeast: 0.95 }], maxGarbage: 1, group };
});
