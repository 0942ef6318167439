import { Quaternion, RigidBodyTransform, TransformBuffer, Vector3D } from "orthoframe";
import { transformPointCloud2 } from "orthoframe/ros";
import { type Benchmark, type Loop, seeded } from "../harness/benchmark";

const POINTS = 131_072;

const mapFromLidar = new RigidBodyTransform(Quaternion.fromYawPitchRoll(0.7, -0.3, 1.1), new Vector3D(0.4, -1.2, 2));

function cloudBytes(step: number): Uint8Array {
  const random = seeded(step);
  const view = new DataView(new ArrayBuffer(POINTS * step));
  for (let i = 0; i < POINTS; i++)
    for (let at = 0; at < 16; at += 4) view.setFloat32(i * step + at, 20 * random(), true);
  return new Uint8Array(view.buffer);
}

/** Returns a loop over `move`, which fills `target`, that reads a different point and its intensity after each call. */
function cloudLoop(step: number, target: Uint8Array, move: () => void): Loop {
  const view = new DataView(target.buffer);
  return (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      move();
      const start = ((i * 2039) % POINTS) * step;
      for (let at = 0; at < 16; at += 4) sum += (at + 1) * Math.abs(view.getFloat32(start + at, true));
    }
    return sum;
  };
}

function moveWithDataView(view: DataView, step: number, { rotation, translation }: RigidBodyTransform): void {
  const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = rotation;
  const { x: tx, y: ty, z: tz } = translation;
  for (let at = 0, end = view.byteLength; at < end; at += step) {
    const x = view.getFloat32(at, true);
    const y = view.getFloat32(at + 4, true);
    const z = view.getFloat32(at + 8, true);
    view.setFloat32(at, m00 * x + m01 * y + m02 * z + tx, true);
    view.setFloat32(at + 4, m10 * x + m11 * y + m12 * z + ty, true);
    view.setFloat32(at + 8, m20 * x + m21 * y + m22 * z + tz, true);
  }
}

function cloudBenchmarks(step: number): Benchmark[] {
  const name = `PointCloud2: 131,072 points of ${step} bytes`;
  const contender = (label: string, prepare: (data: Uint8Array, out: Uint8Array) => () => void) => ({
    name: label,
    prepare(): Loop {
      const out = new Uint8Array(POINTS * step);
      return cloudLoop(step, out, prepare(cloudBytes(step), out));
    },
  });
  const ours = contender("orthoframe", (data, out) => {
    const buffer = new TransformBuffer().insertStatic("map", "lidar", mapFromLidar);
    const message = {
      header: { stamp: { sec: 1, nanosec: 0 }, frame_id: "lidar" },
      height: 1,
      width: POINTS,
      fields: ["x", "y", "z", "intensity"].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 })),
      is_bigendian: false,
      point_step: step,
      row_step: POINTS * step,
      data,
      is_dense: true,
    };
    return () => transformPointCloud2(message, buffer, "map", { out });
  });
  const peer = contender("a DataView loop", (data, out) => {
    const view = new DataView(out.buffer);
    return () => {
      out.set(data);
      moveWithDataView(view, step, mapFromLidar);
    };
  });
  return [
    {
      name: `${name}, into a second array with their other fields`,
      targets: [{ peers: [peer.name], atLeast: 2 }],
      tolerance: 1e-6,
      contenders: [ours, peer],
    },
    {
      name: `${name}: a plain memory copy, as the limit`,
      targets: [],
      contenders: [contender("TypedArray.set", (data, out) => () => out.set(data))],
    },
  ];
}

export const benchmarks: Benchmark[] = [16, 22, 32].flatMap(cloudBenchmarks);
