import { createReadStream } from "node:fs";
import { GeometryError, InvalidArgumentError, quote } from "@orthoframe/core";
import type { LoadedRobot, LoadRobotOptions } from "@orthoframe/descriptions";
import { blameFile } from "@orthoframe/recordings";
import type { Terminal } from "../output/terminal";
import type { InputOptions } from "./options";

export type { LoadedRobot };
export type Meshes = LoadRobotOptions["meshes"];

/** More than the loader takes. */
const MAX_BYTES = 17 * 2 ** 20;

/** Loads a URDF or xacro file. */
export async function openRobot(
  path: string,
  options: InputOptions,
  meshes: Meshes,
  terminal: Terminal,
): Promise<LoadedRobot> {
  const bytes = await readXml(path);
  const { loadRobotWithFaults } = await import("@orthoframe/descriptions");
  const { arg: args, package: packages, srdf } = options;
  const onProgress: LoadRobotOptions["onProgress"] = ({ done, total }) => terminal.progress(done / total);
  const loaded = await loadRobotWithFaults(path, { bytes, args, packages, srdf, meshes, onProgress });
  return { ...loaded, files: [path, ...loaded.files] };
}

/** Also reads a pipe, as in `orthoframe tree <(xacro arm.xacro)`. */
async function readXml(path: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  try {
    for await (const part of createReadStream(path, { end: MAX_BYTES })) parts.push(part);
  } catch (error) {
    throw blameFile(path, error);
  }
  const bytes = Buffer.concat(parts);
  if (bytes.length === 0) throw new InvalidArgumentError(`${quote(path)} is empty.`);
  // In any encoding of XML, only byte order marks, zeros and white space come before the first "<".
  if (!/^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(bytes.toString("latin1")) && !bytes.includes("<robot")) {
    throw new InvalidArgumentError(`${quote(path)} is neither a URDF nor a recording (MCAP, ROS 2 .db3 or ROS 1 bag).`);
  }
  if (bytes.length <= MAX_BYTES) return bytes;
  throw new GeometryError("urdf", `${quote(path)} is larger than a URDF may be. Check that it is the right file.`);
}
