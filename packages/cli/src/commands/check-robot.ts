// What `orthoframe check` finds in a robot's description.
import { quote } from "@orthoframe/core";
import type { LinkInertial, Robot } from "@orthoframe/kinematics";
import type { Finding } from "@orthoframe/recordings";
import type { LoadedRobot } from "../input/open-robot";

/** A finding in a description. All are warnings, since the robot did load. */
export interface RobotFinding extends Omit<Finding, "code"> {
  readonly code: "urdf" | "missingMesh" | "brokenMesh" | "hugeMesh" | "impossibleInertia" | "alwaysTouching";
}

/** A mesh is suspect if it is longer than this many metres, and than this many times the longest joint offset. */
const HUGE = 10;
/** The share of an inertia's trace that is put down to its few digits. */
const INERTIA_ROUNDING = 1e-3;
const POSTURES = 200;

/** Returns the loader's warnings, and what is wrong with the meshes, the inertias and the collision shapes. */
export function checkRobot({ robot, meshFaults }: LoadedRobot): RobotFinding[] {
  const findings: RobotFinding[] = [];
  const add = (code: RobotFinding["code"], frames: string[], message: string): void => {
    findings.push({ level: "warning", code, frames: [...new Set(frames)], message });
  };
  for (const message of robot.warnings) {
    const faults = meshFaults.filter((fault) => fault.message === message);
    const code = faults.length === 0 ? "urdf" : faults[0].kind === "missing" ? "missingMesh" : "brokenMesh";
    add(
      code,
      faults.map(({ link }) => link),
      message,
    );
  }
  const longest = robot.joints.reduce((most, { origin }) => Math.max(most, origin.translation.norm()), 1);
  for (const { name, visuals, collisions, inertial } of robot.links) {
    const huge = [...visuals, ...collisions].flatMap(({ mesh, geometry }) => {
      const size = mesh ? Math.max(...mesh.boundingBox().size().toArray()) : 0;
      if (!(geometry.type === "mesh" && size > HUGE * longest)) return [];
      return `The mesh ${quote(geometry.filename)} of link ${quote(name)} is ${Number(size.toPrecision(3))} m long.`;
    });
    for (const message of new Set(huge)) {
      add("hugeMesh", [name], `${message} If it is in millimetres, give it scale="0.001 0.001 0.001".`);
    }
    const fault = inertial && inertiaFault(inertial);
    if (fault) add("impossibleInertia", [name], `No body has the inertia of link ${quote(name)}: ${fault}.`);
  }
  for (const [a, b] of touchingPairs(robot)) {
    const advice = "Disable the pair in an SRDF, or pass it in ignorePairs.";
    add("alwaysTouching", [a, b], `${quote(a)} and ${quote(b)} touch in all ${POSTURES} postures tried. ${advice}`);
  }
  return findings;
}

function touchingPairs(robot: Robot): (readonly [string, string, string])[] {
  return robot
    .collisionModel()
    .samplePairs({ samples: POSTURES })
    .filter((pair) => pair[2] === "always");
}

/** A body's second moments, ½ trace(I) − I, are positive semidefinite. Sylvester's criterion tests that. */
function inertiaFault({ mass, inertia }: LinkInertial): string | null {
  const { ixx, ixy, ixz, iyy, iyz, izz } = inertia;
  if (Object.values(inertia).every((entry) => entry === 0)) return null;
  if (mass === 0) return "it has moments of inertia, but no mass";
  const [x, y, z] = [ixx, iyy, izz].map((moment) => (ixx + iyy + izz) * (0.5 + INERTIA_ROUNDING) - moment);
  const determinant = x * y * z - 2 * ixy * ixz * iyz - x * iyz ** 2 - y * ixz ** 2 - z * ixy ** 2;
  if (x > 0 && x * y > ixy ** 2 && determinant > 0) return null;
  return "a principal moment is negative, or larger than the other two together";
}
