import {
  FramePoint3D,
  FrameVector3D,
  Point3D,
  Quaternion,
  ReferenceFrame,
  RigidBodyTransform,
  Vector3D,
} from "orthoframe";
import { type Benchmark, seeded } from "../harness/benchmark";

const DEPTH = 7;
const INPUTS = 256;

const next = seeded(2);
const triples = (count: number): [number, number, number][] =>
  Array.from({ length: count }, () => [next(), next(), next()]);
const points = triples(INPUTS);
const edges = triples(DEPTH).map((translation) => ({
  translation,
  rotation: new Quaternion(next(), next(), next(), next()).normalize(),
}));

function chain(): { root: ReferenceFrame; tip: ReferenceFrame } {
  const root: ReferenceFrame = ReferenceFrame.root("root");
  let tip = root;
  for (const [index, { rotation, translation }] of edges.entries()) {
    tip = tip.child(`link${index}`, new RigidBodyTransform(rotation, new Vector3D(...translation)));
  }
  return { root, tip };
}

export const benchmarks: Benchmark[] = [
  {
    name: "in(frame, out) on an unchanged tree, 7 deep",
    targets: [{ peers: ["three.js localToWorld"], atLeast: 15 }],
    maxGarbage: 1,
    contenders: [
      {
        name: "orthoframe",
        prepare() {
          const { root, tip } = chain();
          const inputs = points.map((point) => new FramePoint3D(tip, ...point));
          const out = new FramePoint3D(root);
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              inputs[i & (INPUTS - 1)].in(root, out);
              sum += out.x + out.y + out.z;
            }
            return sum;
          };
        },
      },
      {
        name: "three.js localToWorld",
        async prepare() {
          const { Object3D, Vector3 } = await import("three");
          let tip = new Object3D();
          for (const { rotation, translation } of edges) {
            const link = new Object3D();
            link.position.set(...translation);
            link.quaternion.fromArray(rotation.toArray());
            tip.add(link);
            tip = link;
          }
          const inputs = points.map((point) => new Vector3(...point));
          const out = new Vector3();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              tip.localToWorld(out.copy(inputs[i & (INPUTS - 1)]));
              sum += out.x + out.y + out.z;
            }
            return sum;
          };
        },
      },
    ],
  },
  {
    name: "frame checks: copy a point, add a vector, take a distance",
    targets: [{ peers: ["orthoframe, plain"], atLeast: 1 / 1.5 }],
    maxGarbage: 1,
    contenders: [
      {
        name: "orthoframe, framed",
        prepare() {
          const { tip } = chain();
          const inputs = points.map((point) => new FramePoint3D(tip, ...point));
          const steps = points.map((point) => new FrameVector3D(tip, ...point)).reverse();
          const moved = new FramePoint3D(tip);
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              const index = i & (INPUTS - 1);
              sum += moved
                .copy(inputs[index])
                .add(steps[index])
                .distance(inputs[index ^ 1]);
            }
            return sum;
          };
        },
      },
      {
        name: "orthoframe, plain",
        prepare() {
          const inputs = points.map((point) => new Point3D(...point));
          const steps = points.map((point) => new Vector3D(...point)).reverse();
          const moved = new Point3D();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              const index = i & (INPUTS - 1);
              sum += moved
                .copy(inputs[index])
                .add(steps[index])
                .distance(inputs[index ^ 1]);
            }
            return sum;
          };
        },
      },
    ],
  },
];
