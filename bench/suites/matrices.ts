import { Frustum, Matrix3D, Point3D, perspectiveProjection } from "orthoframe";
import { type Benchmark, seeded } from "../harness/benchmark";

const INPUTS = 256;
const RADIUS = 0.5;

const next = seeded(11);
const columnMajors = Array.from({ length: INPUTS }, () => Array.from({ length: 9 }, next));
const centers = Array.from({ length: INPUTS }, (): [number, number, number] => [
  10 * next(),
  10 * next(),
  10 * next() - 8,
]);
const projection = perspectiveProjection({ fovY: 1, aspect: 1.5, near: 0.1, far: 15 });

export const benchmarks: Benchmark[] = [
  {
    name: "3×3 inverse",
    targets: [{ peers: ["gl-matrix", "three.js"], atLeast: 0.85 }],
    maxGarbage: 1,
    contenders: [
      {
        name: "orthoframe",
        prepare() {
          const inputs = columnMajors.map((entries) => Matrix3D.fromColumnMajor(entries));
          const out = new Matrix3D();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) sum += out.setInverse(inputs[i & (INPUTS - 1)]).m10;
            return sum;
          };
        },
      },
      {
        name: "gl-matrix",
        async prepare() {
          const { mat3 } = await import("gl-matrix");
          const inputs = columnMajors.map((entries) => [...entries]);
          const out = [...columnMajors[0]];
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              mat3.invert(out, inputs[i & (INPUTS - 1)]);
              sum += out[1];
            }
            return sum;
          };
        },
      },
      {
        name: "three.js",
        async prepare() {
          const { Matrix3 } = await import("three");
          const inputs = columnMajors.map((entries) => new Matrix3().fromArray(entries));
          const out = new Matrix3();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) sum += out.copy(inputs[i & (INPUTS - 1)]).invert().elements[1];
            return sum;
          };
        },
      },
    ],
  },
  {
    name: "cull a sphere against a frustum",
    targets: [{ peers: ["three.js"], atLeast: 0.85 }],
    maxGarbage: 1,
    checkedCalls: INPUTS,
    contenders: [
      {
        name: "orthoframe",
        prepare() {
          const frustum = new Frustum(projection);
          const inputs = centers.map((center) => new Point3D(...center));
          return (count) => {
            let seen = 0;
            for (let i = 0; i < count; i++) if (frustum.mayIntersectSphere(inputs[i & (INPUTS - 1)], RADIUS)) seen++;
            return seen;
          };
        },
      },
      {
        name: "three.js",
        async prepare() {
          const three = await import("three");
          const frustum = new three.Frustum().setFromProjectionMatrix(
            new three.Matrix4().fromArray(projection.toColumnMajor()),
          );
          const inputs = centers.map((center) => new three.Sphere(new three.Vector3(...center), RADIUS));
          return (count) => {
            let seen = 0;
            for (let i = 0; i < count; i++) if (frustum.intersectsSphere(inputs[i & (INPUTS - 1)])) seen++;
            return seen;
          };
        },
      },
    ],
  },
];
