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

/** The same chain in three.js, with its matrices composed once, as is usual for objects that rarely move. */
async function threeChain() {
  const { Object3D, Vector3 } = await import("three");
  const links = edges.map(({ rotation, translation }) => {
    const link = new Object3D();
    link.position.set(...translation);
    link.quaternion.fromArray(rotation.toArray());
    link.updateMatrix();
    link.matrixAutoUpdate = false;
    return link;
  });
  for (let index = 1; index < DEPTH; index++) links[index - 1].add(links[index]);
  links[0].updateMatrixWorld(true);
  const inputs = points.map((point) => new Vector3(...point));
  return { top: links[0], tip: links[DEPTH - 1], inputs, out: new Vector3() };
}

export const benchmarks: Benchmark[] = [
  {
    name: "in(frame, out) on an unchanged tree, 7 deep",
    targets: [{ peers: ["three.js applyMatrix4(matrixWorld)"], atLeast: 1 }],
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
        name: "three.js applyMatrix4(matrixWorld)",
        async prepare() {
          const { tip, inputs, out } = await threeChain();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              out.copy(inputs[i & (INPUTS - 1)]).applyMatrix4(tip.matrixWorld);
              sum += out.x + out.y + out.z;
            }
            return sum;
          };
        },
      },
    ],
  },
  {
    name: "move the top frame, then in(frame, out), 7 deep",
    targets: [{ peers: ["three.js"], atLeast: 1 }],
    maxGarbage: 1,
    contenders: [
      {
        name: "orthoframe",
        prepare() {
          const { root, tip } = chain();
          const [top] = root.children;
          const places = points.map((point) => new RigidBodyTransform(edges[0].rotation, new Vector3D(...point)));
          const inputs = points.map((point) => new FramePoint3D(tip, ...point));
          const out = new FramePoint3D(root);
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              top.setTransformToParent(places[i & (INPUTS - 1)]);
              inputs[i & (INPUTS - 1)].in(root, out);
              sum += out.x + out.y + out.z;
            }
            return sum;
          };
        },
      },
      {
        name: "three.js",
        async prepare() {
          const { top, tip, inputs, out } = await threeChain();
          return (count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              top.matrix.setPosition(inputs[i & (INPUTS - 1)]);
              top.updateMatrixWorld(true);
              out.copy(inputs[i & (INPUTS - 1)]).applyMatrix4(tip.matrixWorld);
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
