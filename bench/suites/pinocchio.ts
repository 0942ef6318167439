import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FramePoint3D, FrameVector3D } from "orthoframe";
import { Robot } from "orthoframe/kinematics";
import { type Benchmark, type Loop, seeded } from "../harness/benchmark";

const INPUTS = 256;
const TOOL = [0.01, 0.02, 0.1];
const TIPS = { iiwa: "lbr_iiwa_link_7", ur5: "tool0", g1: "left_wrist_yaw_link" };

/** Positions within the limits, velocities and accelerations. */
type State = readonly [Float64Array, Float64Array, Float64Array];

interface Work {
  readonly name: string;
  readonly atLeast: number;
  /** Pinocchio's ways of doing it, by the modes of the driver. The fastest counts. */
  readonly peers: Readonly<Record<string, string>>;
  prepare(robot: Robot, tip: string, states: readonly State[]): Loop;
}

function statesOf(robot: Robot): State[] {
  const next = seeded(4);
  const limits = robot.jointNames.map((name) => robot.joint(name).limits);
  return Array.from({ length: INPUTS }, () => [
    Float64Array.from(limits, ({ lower, upper }) => (lower + upper + next() * (upper - lower)) / 2),
    Float64Array.from(limits, next),
    Float64Array.from(limits, next),
  ]);
}

const dynamicsOf = (robot: Robot) => robot.dynamics(new FrameVector3D(robot.root, 0, 0, -9.81));

const WORKS: Work[] = [
  {
    name: "set joints, one tool point",
    atLeast: 2,
    peers: { tick: "Pinocchio" },
    prepare(robot, tip, states) {
      const tool = new FramePoint3D(robot.frame(tip), ...TOOL);
      const out = new FramePoint3D(robot.root);
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          robot.setPositions(states[i & (INPUTS - 1)][0]);
          tool.in(robot.root, out);
          sum += out.x + 2 * out.y + 3 * out.z;
        }
        return sum;
      };
    },
  },
  {
    name: "set joints, all link poses",
    atLeast: 1.5,
    peers: { poses: "Pinocchio" },
    prepare(robot, tip, states) {
      const out = robot.linkTransforms();
      const start = 16 * robot.linkNames.indexOf(tip);
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          robot.setPositions(states[i & (INPUTS - 1)][0]).linkTransforms(out);
          sum += out[start] + out[start + 12];
        }
        return sum;
      };
    },
  },
  {
    name: "set joints, Jacobian",
    atLeast: 1.5,
    peers: { jacobian: "Pinocchio" },
    prepare(robot, tip, states) {
      const chain = robot.chain(robot.root, tip);
      const out = chain.jacobian();
      const width = chain.jointNames.length;
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          const index = i & (INPUTS - 1);
          robot.setPositions(states[index][0]);
          sum += chain.jacobian(out)[(index % 6) * width];
        }
        return sum;
      };
    },
  },
  {
    name: "set joints, inverse dynamics",
    atLeast: 1,
    peers: { torques: "Pinocchio's rnea" },
    prepare(robot, _tip, states) {
      const dynamics = dynamicsOf(robot);
      const out = dynamics.gravityTorques();
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          const state = states[i & (INPUTS - 1)];
          robot.setPositions(state[0]);
          dynamics.torques(state[1], state[2], out);
          sum += out[0] + 2 * out[1];
        }
        return sum;
      };
    },
  },
  {
    name: "set joints, mass matrix (Pinocchio fills one triangle)",
    atLeast: 1,
    peers: { mass: "Pinocchio's local crba", worldMass: "Pinocchio's world crba" },
    prepare(robot, _tip, states) {
      const dynamics = dynamicsOf(robot);
      const out = dynamics.massMatrix();
      return (count) => {
        let sum = 0;
        for (let i = 0; i < count; i++) {
          robot.setPositions(states[i & (INPUTS - 1)][0]);
          dynamics.massMatrix(out);
          sum += out[0] + 2 * out[1];
        }
        return sum;
      };
    },
  },
];

/** Returns the value of any movable joint, from those of `robot.jointNames`. A rate has no offset. */
function valueOfJoint(robot: Robot, name: string, values: Float64Array, isRate: boolean): number {
  const { mimic } = robot.joint(name);
  if (mimic === null) return values[robot.jointNames.indexOf(name)];
  return mimic.multiplier * valueOfJoint(robot, mimic.joint, values, isRate) + (isRate ? 0 : mimic.offset);
}

function benchmarksOf([name, tip]: [string, string]): Benchmark[] {
  const file = fileURLToPath(new URL(`../../../shared/data/urdf/${name}.urdf`, import.meta.url));
  const load = (): Robot => Robot.fromUrdf(readFileSync(file));
  const movable = existsSync(file) ? load().joints.flatMap(({ name, type }) => (type === "fixed" ? [] : name)) : [];
  const input = (robot = load()): number[] => [
    ...TOOL,
    ...statesOf(robot).flatMap((state) =>
      state.flatMap((values, order) => movable.map((joint) => valueOfJoint(robot, joint, values, order > 0))),
    ),
  ];
  return WORKS.map((work) => ({
    name: `${name}: ${work.name}`,
    targets: [{ peers: Object.values(work.peers), atLeast: work.atLeast }],
    maxGarbage: 1,
    skip: existsSync(file) ? undefined : `${name}.urdf is not part of this repository, and was not found.`,
    contenders: [
      { name: "orthoframe", prepare: (robot = load()) => work.prepare(robot, tip, statesOf(robot)) },
      ...Object.entries(work.peers).map(([mode, peer]) => ({
        name: peer,
        source: "pinocchio-robot.cpp",
        flags: ["-lpinocchio_parsers", "-lpinocchio_default"],
        args: [mode, file, tip, ...movable],
        input,
      })),
    ],
  }));
}

export const benchmarks: Benchmark[] = Object.entries(TIPS).flatMap(benchmarksOf);
