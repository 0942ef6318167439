import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FramePointCloud3D } from "orthoframe";
import { loadRobot } from "orthoframe/descriptions";
import { Clearance, PointCloudObstacle, Robot } from "orthoframe/kinematics";
import { type Benchmark, type Contender, type Loop, seeded } from "../harness/benchmark";

const MAKERS = fileURLToPath(new URL("../../../shared/data/robots/", import.meta.url));
const skip = existsSync(MAKERS) ? undefined : "it needs the robots of ../shared/data";

const ARMS = {
  UR5: { urdf: "ur5.expanded.urdf", name: "ur_description", folder: "Universal_Robots_ROS2_Description" },
  FR3: { urdf: "fr3.expanded.urdf", name: "franka_description", folder: "franka_description" },
};
type Arm = keyof typeof ARMS;
type Motion = "along a path" | "at random";

const load = (arm: Arm): Promise<Robot> =>
  loadRobot(MAKERS + ARMS[arm].urdf, { packages: [MAKERS], meshes: "collision" });

/** 256 random postures within the limits, or a closed path of 4,096 ticks through the middle of each joint's range. */
function posturesOf(robot: Robot, motion: Motion): Float64Array[] {
  const next = seeded(17);
  const limits = robot.jointNames.map((name) => robot.joint(name).limits);
  const phases = limits.map(() => Math.PI * next());
  const count = motion === "at random" ? 256 : 4096;
  return Array.from({ length: count }, (_, tick) =>
    Float64Array.from(limits, ({ lower, upper }, i) => {
      const swing = motion === "at random" ? next() : 0.4 * Math.sin((2 * Math.PI * tick) / count + phases[i]);
      return (lower + upper + swing * (upper - lower)) / 2;
    }),
  );
}

/** V8 compiles what runs once a tick only after some thousands of ticks, which slow ticks do not reach otherwise. */
function warmed(loop: Loop): Loop {
  for (let round = 0; round < 3; round++) loop(4096);
  return loop;
}

function selfClearance(arm: Arm, meshes: "hull" | "exact", motion: Motion): Benchmark {
  const { urdf, name, folder } = ARMS[arm];
  const peer = "Pinocchio with coal, which measures every pair";
  const least = meshes === "exact" ? 0 : -Infinity;
  return {
    name: `self-clearance, ${arm}, ${meshes === "hull" ? "by hulls" : "exact"}, ${motion}`,
    contenders: [
      {
        name: "orthoframe, which prunes pairs",
        async prepare() {
          const robot = await load(arm);
          const model = robot.collisionModel({ meshes });
          const postures = posturesOf(robot, motion);
          const out = new Clearance(robot.root);
          return warmed((count) => {
            let sum = 0;
            for (let i = 0; i < count; i++) {
              robot.setPositions(postures[i % postures.length]);
              model.selfClearance(out);
              // The two give an overlap of triangles different depths.
              sum += Math.max(out.collision.value.signedDistance, least);
            }
            return sum;
          });
        },
      },
      {
        name: peer,
        source: "pinocchio-clearance.cpp",
        flags: [
          "-DPINOCCHIO_WITH_HPP_FCL",
          "-DPINOCCHIO_WITH_URDFDOM",
          "-DPINOCCHIO_ENABLE_TEMPLATE_INSTANTIATION",
          "-DCOAL_DISABLE_HPP_FCL_WARNINGS",
          "-DBOOST_MPL_LIMIT_LIST_SIZE=30",
          "-DBOOST_MPL_LIMIT_VECTOR_SIZE=30",
          // The libraries were built without AVX, and Eigen has to allocate as they do.
          "-mno-avx",
          ...["pinocchio_default", "pinocchio_parsers", "pinocchio_collision", "coal"].map((library) => `-l${library}`),
        ],
        args: [MAKERS + urdf, name, MAKERS + folder, meshes],
        async input() {
          const robot = await load(arm);
          return [robot.jointNames.length, ...posturesOf(robot, motion).flatMap((posture) => [...posture])];
        },
      },
    ],
    targets: [{ peers: [peer], atLeast: meshes === "hull" ? 2 : 5 }],
    maxGarbage: 1,
    // coal stops at 1e-6 m, and the distances are centimetres.
    tolerance: 1e-4,
    skip,
  };
}

/** A depth camera's view of a table under the arm and a wall beside it, with 2 mm of noise. */
function scanOf(robot: Robot, count: number): FramePointCloud3D {
  const next = seeded(5);
  const points = Array.from({ length: count }, (_, i) =>
    i % 2 ? [next(), next(), -0.05 + 0.002 * next()] : [0.6 + 0.002 * next(), next(), 0.5 + 0.5 * next()],
  );
  return new FramePointCloud3D(robot.root, new Float32Array(points.flat()));
}

function cloud(count: number, motion: Motion): Contender {
  return {
    name: `orthoframe, ${count.toLocaleString("en")} points, ${motion}`,
    async prepare() {
      const robot = await load("FR3");
      const model = robot.collisionModel({ ignoreLinks: ["fr3_link0"] });
      const obstacle = new PointCloudObstacle(scanOf(robot, count), 0.005);
      const postures = posturesOf(robot, motion);
      const out = new Clearance(robot.root);
      return warmed((calls) => {
        let sum = 0;
        for (let i = 0; i < calls; i++) {
          robot.setPositions(postures[i % postures.length]);
          model.clearanceFrom(obstacle, out);
          sum += out.collision.value.signedDistance;
        }
        return sum;
      });
    },
  };
}

/** Its garbage is all the memory that the model takes. */
function spheres(count: number): Contender {
  return {
    name: `orthoframe, ${count.toLocaleString("en")} spheres`,
    prepare() {
      const next = seeded(6);
      const sphere = (): string =>
        `<collision><origin xyz="${0.1 * next()} ${0.1 * next()} ${0.1 * next()}"/>` +
        '<geometry><sphere radius="0.01"/></geometry></collision>';
      const links = Array.from({ length: 10 }, (_, i) => {
        const joint = `<joint name="j${i}" type="continuous"><parent link="l${i - 1}"/><child link="l${i}"/><origin xyz="0 0 0.2"/></joint>`;
        return `<link name="l${i}">${Array.from({ length: count / 10 }, sphere).join("")}</link>${i > 0 ? joint : ""}`;
      });
      const robot = Robot.fromUrdf(`<robot name="spheres">${links.join("")}</robot>`);
      return (calls) => {
        let sum = 0;
        for (let i = 0; i < calls; i++) sum += robot.collisionModel().selfClearance()?.signedDistance ?? NaN;
        return sum;
      };
    },
  };
}

function readiness(meshes: "hull" | "exact"): Contender {
  return {
    name: `orthoframe, ${meshes === "hull" ? "by hulls" : "exact"}`,
    prepare: () => async (count: number) => {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const robot = await loadRobot(`${MAKERS}SO-ARM100/Simulation/SO101/so101_new_calib.urdf`);
        sum += robot.collisionModel({ meshes }).selfClearance()?.signedDistance ?? NaN;
      }
      return sum;
    },
  };
}

const loadWholeUr5: Contender = {
  name: "orthoframe",
  prepare: () => async (count: number) => {
    const file = `${MAKERS}${ARMS.UR5.folder}/urdf/ur.urdf.xacro`;
    let sum = 0;
    for (let i = 0; i < count; i++)
      sum += (await loadRobot(file, { args: { name: "ur", ur_type: "ur5" } })).links.length;
    return sum;
  },
};

const MOTIONS = ["along a path", "at random"] as const;

export const benchmarks: Benchmark[] = [
  ...(["hull", "exact"] as const).flatMap((meshes) =>
    (["UR5", "FR3"] as const).flatMap((arm) => MOTIONS.map((motion) => selfClearance(arm, meshes, motion))),
  ),
  {
    name: "clearance, FR3 from an indexed cloud",
    contenders: MOTIONS.map((motion) => cloud(100_000, motion)),
    targets: [],
    maxGarbage: 1,
    tolerance: null,
    skip,
  },
  {
    name: "clearance, SO-101 (400,000 triangles) from its files to the first answer",
    contenders: [readiness("hull"), readiness("exact")],
    targets: [],
    checkedCalls: 1,
    tolerance: null,
    skip,
  },
  {
    name: "load the UR5 from xacro, with all its meshes",
    contenders: [loadWholeUr5],
    targets: [],
    checkedCalls: 1,
    skip,
  },
  {
    name: "clearance, a new model of spheres to the first answer",
    contenders: [spheres(20_000), spheres(2_000)],
    targets: [{ peers: ["orthoframe, 2,000 spheres"], atLeast: 0.05 }],
    checkedCalls: 1,
    tolerance: null,
  },
];
