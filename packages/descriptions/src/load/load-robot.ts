import { InvalidArgumentError, quote } from "@orthoframe/core";
import { Robot, readUrdf, Warnings, withSemantics } from "@orthoframe/kinematics";
import { confinedReader } from "../files/reader";
import { sortPackages, Workspace } from "../files/workspace";
import type { LoadRobotOptions } from "../options";
import { readDocument } from "./document";
import { loadMeshes, type MeshFault } from "./meshes";
import { readSrdf } from "./srdf";

/** A robot, and what the command reports of its loading. */
export interface LoadedRobot {
  readonly robot: Robot;
  /** One for each shape. Each message is also among the robot's warnings, once. */
  readonly meshFaults: readonly MeshFault[];
  /** The absolute paths of the files that were read. */
  readonly files: readonly string[];
}

/**
 * Loads a robot from a URDF or xacro file, with its meshes. A mesh that is missing or broken is left out, with an entry
 * in `robot.warnings`. Rejects with `XacroError`, `UrdfError`, or the code `"unreadable"`.
 */
export async function loadRobot(file: string | URL, options: LoadRobotOptions = {}): Promise<Robot> {
  return (await loadRobotWithFaults(file, options)).robot;
}

/** As `loadRobot`. `bytes` are those of `file`, if the caller has read it already. */
export async function loadRobotWithFaults(
  file: string | URL,
  options: LoadRobotOptions & { readonly bytes?: Uint8Array } = {},
): Promise<LoadedRobot> {
  const workspace = new Workspace(file, options);
  return load(options.bytes ?? (await workspace.read(workspace.file)), workspace, options);
}

/**
 * Loads a description that is not to be trusted, such as a recording's. It has no environment, and reads only under
 * `packages`. Its relative paths start at the first of them.
 */
export async function loadConfinedRobot(
  source: string | Uint8Array,
  options: Omit<LoadRobotOptions, "reader" | "env"> = {},
): Promise<LoadedRobot> {
  const { packages = [] } = options;
  const { folders, named } = sortPackages(packages);
  const open = new Workspace(".", { packages });
  const roots = [...folders, ...named.map(([, folder]) => folder)].map((folder) => open.resolve(folder));
  const confined = new Workspace(`${roots[0] ?? ""}/robot_description`, { packages, reader: confinedReader(roots) });
  return load(source, confined, options, open);
}

async function load(
  source: string | Uint8Array,
  workspace: Workspace,
  options: LoadRobotOptions,
  srdfWorkspace = workspace,
): Promise<LoadedRobot> {
  if (![undefined, "all", "collision", "none"].includes(options.meshes)) {
    throw new InvalidArgumentError(`meshes must be "all", "collision" or "none", but is ${quote(options.meshes)}.`);
  }
  let description = await readDocument({ source, file: workspace.file, workspace, options }, readUrdf);
  if (options.srdf !== undefined) {
    const file = workspace.resolve(options.srdf);
    const linkNames = description.links.map(({ name }) => name);
    const document = { source: await srdfWorkspace.read(file), file, workspace: srdfWorkspace, options, isSrdf: true };
    const srdf = await readDocument(document, (text) => readSrdf(text, linkNames));
    description = withSemantics({ ...description, warnings: [...description.warnings, ...srdf.warnings] }, srdf);
  }
  const warnings = new Warnings();
  const { links, faults } = await loadMeshes(description.links, workspace, options);
  for (const message of new Set(faults.map((fault) => fault.message))) warnings.add(message);
  return {
    robot: Robot.fromDescription({ ...description, links, warnings: [...description.warnings, ...warnings.messages] }),
    meshFaults: faults,
    files: [...new Set([...workspace.filesRead, ...srdfWorkspace.filesRead])],
  };
}
