import {
  FramePointCloud3D,
  Quaternion,
  ReferenceFrame,
  RigidBodyTransform,
  TransformBuffer,
  Vector3D,
} from "orthoframe";
import { Camera, deskew } from "orthoframe/sensors";
import { type Benchmark, type Contender, type Loop, seeded } from "../harness/benchmark";

const PIXELS = 10_000;
const POINTS = 131_072;
const IMAGE = { width: 640, height: 480, fx: 460, fy: 458, cx: 322, cy: 238 };
const LENSES = {
  plumb_bob: [-0.28, 0.074, 0.0002, 0.00002, 0],
  rational_polynomial: [0.52, -2.6, 0.0007, -0.0002, 1.5, 0.4, -2.45, 1.44],
  equidistant: [-0.005, 0.04, -0.038, 0.006],
};

const optical = ReferenceFrame.root("optical");

/** Runs `work`, and reads a different one of the `size` pairs that it returns after each call. */
function sampling(size: number, work: () => ArrayLike<number>): Loop {
  return (count) => {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const entries = work();
      const start = 2 * ((i * 2039) % size);
      sum += entries[start] + 2 * entries[start + 1] || 0;
    }
    return sum;
  };
}

function lensBenchmarks(model: keyof typeof LENSES): Benchmark[] {
  const distortion = LENSES[model];
  const camera = () => new Camera(optical, { ...IMAGE, model, distortion });
  const random = seeded(5);
  const points = Float64Array.from({ length: 3 * PIXELS }, (_, i) => (i % 3 === 2 ? 3 : 0) + random());
  const pixels = Float64Array.from({ length: 2 * PIXELS }, (_, i) => (i % 2 === 0 ? 320 : 240) * (1 + random()));
  const out = new Float64Array(2 * PIXELS);
  const openCv = (name: string, work: string, data: Float64Array): Contender => ({
    name,
    source: "opencv-lens.cpp",
    flags: ["-I/usr/include/opencv4", "-lopencv_calib3d", "-lopencv_core"],
    debianPackage: "libopencv-calib3d-dev",
    args: [work, model === "equidistant" ? "fisheye" : model],
    input: () => [IMAGE.fx, IMAGE.fy, IMAGE.cx, IMAGE.cy, distortion.length, ...distortion, ...data],
  });
  const undistorters = [openCv("OpenCV", "undistort", pixels)];
  if (model !== "equidistant")
    undistorters.push(openCv("OpenCV, with a fixed count of steps", "undistort-counted", pixels));
  const project = (): Loop => {
    const [lens, cloud] = [camera(), new FramePointCloud3D(optical, points)];
    return sampling(PIXELS, () => lens.projectCloud(cloud, out));
  };
  const undistort = (): Loop => {
    const lens = camera();
    return sampling(PIXELS, () => lens.rectifyPixels(pixels, out));
  };
  return [
    {
      name: `10,000 points to pixels, ${model}`,
      targets: [{ peers: ["OpenCV"], atLeast: 1 }],
      maxGarbage: 1,
      tolerance: 1e-12,
      contenders: [{ name: "orthoframe", prepare: project }, openCv("OpenCV", "project", points)],
    },
    {
      name: `10,000 pixels undistorted to 1e-9 px, ${model}`,
      targets: [{ peers: undistorters.map(({ name }) => name), atLeast: 1 }],
      maxGarbage: 1,
      tolerance: 1e-11,
      contenders: [{ name: "orthoframe", prepare: undistort }, ...undistorters],
    },
  ];
}

function depthBenchmark(encoding: "16UC1" | "32FC1"): Benchmark {
  const { width, height } = IMAGE;
  const size = width * height;
  const convert = (): Loop => {
    const camera = new Camera(optical, { ...IMAGE, model: "plumb_bob", distortion: LENSES.plumb_bob });
    const random = seeded(6);
    // A tenth of the pixels, scattered, have no reading.
    const metres = Float32Array.from({ length: size }, () => (random() > 0.8 ? 0 : 3 + random()));
    const values = encoding === "16UC1" ? Uint16Array.from(metres, (z) => 1000 * z) : metres;
    const image = { frame: optical, width, height, encoding, data: new Uint8Array(values.buffer) };
    const out = new FramePointCloud3D(optical);
    return sampling(size, () => camera.depthToCloud(image, out).value.data);
  };
  const copy = (): Loop => {
    const [source, target] = [Float32Array.from({ length: 3 * size }, seeded(6)), new Float32Array(3 * size)];
    return sampling(size, () => {
      target.set(source);
      return target;
    });
  };
  return {
    name: `a 640 × 480 depth image to a cloud, ${encoding}, against the limit of copying the cloud`,
    targets: [{ peers: ["TypedArray.set"], atLeast: 1 / 4 }],
    maxGarbage: 1,
    tolerance: null,
    contenders: [
      { name: "orthoframe", prepare: convert },
      { name: "TypedArray.set", prepare: copy },
    ],
  };
}

/** A robot turns at 1 rad/s and drives at 1 m/s, with odometry at 100 Hz. A sweep takes 0.1 s. */
function deskewBenchmark(
  driver: string,
  field: string,
  times: () => Float32Array | Uint32Array | Float64Array,
): Benchmark {
  const contender = (name: string, isPlain: boolean): Contender => ({
    name,
    prepare() {
      const buffer = new TransformBuffer();
      for (let i = 0; i < 100; i++) {
        const place = new Vector3D(Math.sin(i / 100), 1 - Math.cos(i / 100), 0);
        const odomFromLidar = new RigidBodyTransform(Quaternion.fromYawPitchRoll(i / 100, 0, 0), place);
        buffer.insert("odom", "lidar", odomFromLidar, 1_800_000_000n * 10n ** 9n + BigInt(i) * 10_000_000n);
      }
      const random = seeded(7);
      const cloud = new FramePointCloud3D(
        buffer.frame("lidar"),
        Float32Array.from({ length: 3 * POINTS }, () => 20 * random()),
      );
      const sweep = { stamp: 1_800_000_000_500_000_000n, cloud, fields: new Map([[field, times()]]) };
      const [out, options] = [cloud.clone() as FramePointCloud3D, { fixed: "odom" }];
      const { value } = buffer.lookup("odom", "lidar", sweep.stamp);
      return sampling(POINTS, () =>
        isPlain
          ? value.transformPoints(cloud.value.data, out.value.data)
          : deskew(sweep, buffer, options, out).value.data,
      );
    },
  });
  return {
    name: `131,072 points de-skewed, with ${driver}'s times, against the limit of one transform for all`,
    targets: [{ peers: ["orthoframe's transformPoints"], atLeast: 1 / 3 }],
    tolerance: null,
    contenders: [contender("orthoframe", false), contender("orthoframe's transformPoints", true)],
  };
}

export const benchmarks: Benchmark[] = [
  ...(["plumb_bob", "rational_polynomial", "equidistant"] as const).flatMap(lensBenchmarks),
  ...(["16UC1", "32FC1"] as const).map(depthBenchmark),
  deskewBenchmark("Ouster", "t", () => Uint32Array.from({ length: POINTS }, (_, i) => ((i % 1024) * 1e8) / 1024)),
  deskewBenchmark("Velodyne", "time", () => Float32Array.from({ length: POINTS }, (_, i) => (i / POINTS - 1) / 10)),
  deskewBenchmark("Hesai", "timestamp", () =>
    Float64Array.from({ length: POINTS }, (_, i) => 1_800_000_000.5 + i / POINTS / 10),
  ),
];
