import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { FramePoint3D, FramePose3D, Quaternion } from "orthoframe";
import { Robot } from "orthoframe/kinematics";
import { type Benchmark, type NativeContender, seeded } from "../harness/benchmark";
import { build } from "../harness/build-native";

type Triple = [number, number, number];

const INPUTS = 256;
const JOINTS = 7;
const TOOL: Triple = [0.01, 0.02, 0.1];
const HUMANOID = new URL("../../../shared/data/urdf/g1.urdf", import.meta.url);

const loadArm = (): Robot => Robot.fromUrdf(readFileSync(new URL("../../examples/arm.urdf", import.meta.url)));

/** Random positions within the limits. */
function positionSets(robot: Robot): Float64Array[] {
  const next = seeded(4);
  const limits = robot.jointNames.map((name) => robot.joint(name).limits);
  return Array.from({ length: INPUTS }, () =>
    Float64Array.from(limits, ({ lower, upper }) => (lower + upper + next() * (upper - lower)) / 2),
  );
}

const middleOf = (robot: Robot): number[] =>
  robot.jointNames.map((name) => robot.joint(name).limits).map(({ lower, upper }) => (lower + upper) / 2);

/** The origins of the seven joints, which all turn about z, and of the flange. */
function origins(robot: Robot): { rotation: [...Triple, number]; translation: Triple }[] {
  return [...robot.jointNames, "flange_mount"].map((name) => {
    const { rotation, translation } = robot.joint(name).origin;
    const { x, y, z, w } = Quaternion.fromOrientation(rotation);
    return { rotation: [x, y, z, w], translation: [translation.x, translation.y, translation.z] };
  });
}

function kdl(mode: "tick" | "pose" | "jacobian" | "ik"): NativeContender {
  return {
    name: "KDL",
    source: "kdl-arm.cpp",
    flags: ["-I/usr/include/eigen3", "-lorocos-kdl"],
    debianPackage: "liborocos-kdl-dev",
    args: [mode],
    input() {
      const robot = loadArm();
      const placements = origins(robot).flatMap(({ rotation, translation }) => [...rotation, ...translation]);
      return [...placements, ...TOOL, ...middleOf(robot), ...positionSets(robot).flatMap((set) => [...set])];
    },
  };
}

const controlTick: Benchmark = {
  name: "control tick: set 7 joints, express a tool point in the root",
  targets: [
    { peers: ["three.js"], atLeast: 6 },
    { peers: ["gl-matrix by hand"], atLeast: 1.3 },
    { peers: ["KDL"], atLeast: 2.5 },
  ],
  maxGarbage: 1,
  // gl-matrix holds its matrices in single precision.
  tolerance: 1e-6,
  contenders: [
    {
      name: "orthoframe",
      prepare() {
        const robot = loadArm();
        const sets = positionSets(robot);
        const tool = new FramePoint3D(robot.frame("flange"), ...TOOL);
        const out = new FramePoint3D(robot.root);
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            robot.setPositions(sets[i & (INPUTS - 1)]);
            tool.in(robot.root, out);
            sum += out.x + 2 * out.y + 3 * out.z;
          }
          return sum;
        };
      },
    },
    {
      name: "three.js",
      async prepare() {
        const three = await import("three");
        const robot = loadArm();
        const sets = positionSets(robot);
        let tip = new three.Object3D();
        const links = origins(robot).map(({ rotation, translation }) => {
          const link = new three.Object3D();
          link.position.set(...translation);
          link.quaternion.set(...rotation);
          tip.add(link);
          tip = link;
          return link;
        });
        const rests = links.map((link) => link.quaternion.clone());
        const [axis, tool, out] = [new three.Vector3(0, 0, 1), new three.Vector3(...TOOL), new three.Vector3()];
        const turn = new three.Quaternion();
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            const set = sets[i & (INPUTS - 1)];
            for (let joint = 0; joint < JOINTS; joint++) {
              links[joint].quaternion.multiplyQuaternions(rests[joint], turn.setFromAxisAngle(axis, set[joint]));
            }
            tip.localToWorld(out.copy(tool));
            sum += out.x + 2 * out.y + 3 * out.z;
          }
          return sum;
        };
      },
    },
    {
      name: "gl-matrix by hand",
      async prepare() {
        const { mat4, vec3 } = await import("gl-matrix");
        const robot = loadArm();
        const sets = positionSets(robot);
        const rests = origins(robot).map(({ rotation, translation }) =>
          mat4.fromRotationTranslation(mat4.create(), rotation, translation),
        );
        const [pose, tool, out] = [mat4.create(), vec3.fromValues(...TOOL), vec3.create()];
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            const set = sets[i & (INPUTS - 1)];
            mat4.copy(pose, rests[0]);
            for (let joint = 0; joint < JOINTS; joint++) {
              mat4.multiply(pose, mat4.rotateZ(pose, pose, set[joint]), rests[joint + 1]);
            }
            vec3.transformMat4(out, tool, pose);
            sum += out[0] + 2 * out[1] + 3 * out[2];
          }
          return sum;
        };
      },
    },
    kdl("tick"),
  ],
};

const allLinkPoses: Benchmark = {
  name: "all link poses of g1.urdf, after setting its joints",
  targets: [{ peers: ["urdf-loader"], atLeast: 5 }],
  maxGarbage: 1,
  skip: existsSync(HUMANOID) ? undefined : "Unitree's g1.urdf is not part of this repository, and was not found.",
  contenders: [
    {
      name: "orthoframe",
      prepare() {
        const robot = Robot.fromUrdf(readFileSync(HUMANOID));
        const sets = positionSets(robot);
        const poses = robot.linkTransforms();
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            robot.setPositions(sets[i & (INPUTS - 1)]).linkTransforms(poses);
            for (let start = 0; start < poses.length; start += 16) sum += poses[start] + poses[start + 12];
          }
          return sum;
        };
      },
    },
    {
      name: "urdf-loader",
      async prepare() {
        const { DOMParser, Document, Element } = await import("linkedom");
        Object.assign(globalThis, { DOMParser, Document, Element });
        const { default: URDFLoader } = await import("urdf-loader");
        const text = readFileSync(HUMANOID, "utf8");
        const ours = Robot.fromUrdf(text);
        const sets = positionSets(ours);
        const robot = Object.assign(new URDFLoader(), { parseVisual: false }).parse(text);
        for (const joint of Object.values(robot.joints)) joint.ignoreLimits = true;
        const joints = ours.jointNames.map((name) => robot.joints[name]);
        const links = ours.linkNames.map((name) => robot.links[name]);
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            const set = sets[i & (INPUTS - 1)];
            for (let joint = 0; joint < joints.length; joint++) joints[joint].setJointValue(set[joint]);
            robot.updateMatrixWorld();
            for (let link = 0; link < links.length; link++) {
              const { elements } = links[link].matrixWorld;
              sum += elements[0] + elements[12];
            }
          }
          return sum;
        };
      },
    },
  ],
};

const forwardKinematics: Benchmark = {
  name: "forward kinematics of a chain, 7 joints",
  targets: [{ peers: ["KDL"], atLeast: 1.5 }],
  maxGarbage: 1,
  contenders: [
    {
      name: "orthoframe",
      prepare() {
        const robot = loadArm();
        const sets = positionSets(robot);
        const chain = robot.chain("base", "flange");
        const pose = new FramePose3D(chain.base);
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            const { x, y, z } = chain.tipPoseAt(sets[i & (INPUTS - 1)], pose).position;
            sum += x + 2 * y + 3 * z;
          }
          return sum;
        };
      },
    },
    kdl("pose"),
  ],
};

const jacobian: Benchmark = {
  name: "set 7 joints and find the Jacobian",
  targets: [{ peers: ["KDL"], atLeast: 1.5 }],
  maxGarbage: 1,
  contenders: [
    {
      name: "orthoframe",
      prepare() {
        const robot = loadArm();
        const sets = positionSets(robot);
        const chain = robot.chain("base", "flange");
        const out = chain.jacobian();
        return (count) => {
          let sum = 0;
          for (let i = 0; i < count; i++) {
            const index = i & (INPUTS - 1);
            sum += chain.setPositions(sets[index]).jacobian(out)[index % 42];
          }
          return sum;
        };
      },
    },
    kdl("jacobian"),
  ],
};

/** Returns the places of the position sets whose poses KDL solves. */
async function solvableByKdl(): Promise<number[]> {
  const peer = kdl("ik");
  const input = [...((await peer.input?.()) ?? []), "stop"].join("\n");
  return execFileSync(build(peer), ["solvable"], { input, encoding: "utf8" }).trim().split("\n").map(Number);
}

const inverseKinematics: Benchmark = {
  name: "inverse kinematics, 7 joints, from mid-range to the random poses that both solve (KDL's LMA ignores the limits)",
  targets: [{ peers: ["KDL"], atLeast: 8 }],
  maxGarbage: 1,
  resultUnit: "% of all the poses solved",
  tolerance: null,
  contenders: [
    {
      name: "orthoframe",
      async prepare() {
        const robot = loadArm();
        const chain = robot.chain("base", "flange");
        const poses = positionSets(robot).map((set) => chain.tipPoseAt(set));
        const targets = (await solvableByKdl()).map((index) => poses[index]);
        const options = { start: Float64Array.from(middleOf(robot)) };
        const out = chain.solve(poses[0]);
        const percentage =
          Math.round((1000 * poses.filter((pose) => chain.solve(pose, options).solved).length) / INPUTS) / 10;
        return (count) => {
          for (let i = 0; i < count; i++) {
            if (!chain.solve(targets[i % targets.length], options, out).solved)
              throw new Error("A target was not solved.");
          }
          return percentage;
        };
      },
    },
    kdl("ik"),
  ],
};

export const benchmarks: Benchmark[] = [controlTick, allLinkPoses, forwardKinematics, jacobian, inverseKinematics];
