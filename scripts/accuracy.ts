// Prints the table of docs/accuracy.md: the largest error of a quaternion taken into another form and back.
import { Quaternion } from "@orthoframe/core";
import { glMatrix, mat3, quat, vec3 } from "gl-matrix";
import * as three from "three";
import { seeded } from "../bench/harness/benchmark";
import { angleBetween, CONVENTIONS, FORMS, sweep } from "../test/accuracy/sweep";

type RoundTrip = (numbers: number[]) => number[];

// gl-matrix works in singles unless told otherwise.
glMatrix.setMatrixArrayType(Array);

const ours =
  (form: string): RoundTrip =>
  (numbers) =>
    Quaternion.fromOrientation(FORMS[form](Quaternion.fromArray(numbers))).toArray();
const inThree =
  (convert: (q: three.Quaternion) => three.Quaternion): RoundTrip =>
  (numbers) =>
    convert(new three.Quaternion().fromArray(numbers)).toArray();
const threeEuler = (order: three.EulerOrder): RoundTrip =>
  inThree((q) => q.setFromEuler(new three.Euler().setFromQuaternion(q, order)));

const rows: [form: string, library: string, trips: RoundTrip[]][] = [
  ["Matrix", "orthoframe", [ours("RotationMatrix")]],
  ["", "three.js", [inThree((q) => q.setFromRotationMatrix(new three.Matrix4().makeRotationFromQuaternion(q)))]],
  ["", "gl-matrix", [(q) => Array.from(quat.fromMat3(quat.create(), mat3.fromQuat(mat3.create(), q)))]],
  ["Axis and angle", "orthoframe", [ours("AxisAngle")]],
  [
    "",
    "three.js",
    [
      inThree((q) => {
        const { x, y, z, w } = new three.Vector4().setAxisAngleFromQuaternion(q);
        return q.setFromAxisAngle(new three.Vector3(x, y, z), w);
      }),
    ],
  ],
  [
    "",
    "gl-matrix",
    [
      (q) => {
        const axis = vec3.create();
        return Array.from(quat.setAxisAngle(quat.create(), axis, quat.getAxisAngle(axis, q)));
      },
    ],
  ],
  ["Rotation vector", "orthoframe", [ours("rotation vector")]],
  ["Yaw, pitch, roll", "orthoframe", [ours("YawPitchRoll")]],
  ["", "three.js", [threeEuler("ZYX")]],
  ["Euler angles", "orthoframe, 24 conventions", CONVENTIONS.map(ours)],
  ["", "three.js, 6 orders", (["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"] as const).map(threeEuler)],
];

const cases = Object.entries(sweep(seeded(2), 200));
const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
printRow(["Through", "Library", ...cases.map(([name]) => name)]);
printRow(Array.from({ length: 2 + cases.length }, () => "---"));
for (const [form, library, trips] of rows) {
  const errors = cases.map(([, rotations]) =>
    rotations.reduce(
      (worst, q) => Math.max(worst, ...trips.map((trip) => angleBetween(q.toArray(), trip(q.toArray())))),
      0,
    ),
  );
  printRow([
    form,
    library,
    ...errors.map((error) => (error === Infinity ? "NaN" : error === 0 ? "0" : error.toExponential(1))),
  ]);
}
