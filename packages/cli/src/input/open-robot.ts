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
  const loaded = await loadRobotWithFaults(path, { bytes, args, packages, srdf, meshes, onProgress }).catch(
    (error: unknown) => {
      // An error in xacro or in an SRDF names its own file.
      if (
        error instanceof GeometryError &&
        error.code === "urdf" &&
        !/^In the SRDF|^[^"<]*[^ ]:\d+: /.test(error.message)
      ) {
        error.message = `${quote(path)}: ${error.message}`;
      }
      throw error;
    },
  );
  return { ...loaded, files: [path, ...loaded.files] };
}

/** Returns the URDF of a xacro file, and the files that were read for it. */
export async function expandFile(
  path: string,
  options: InputOptions,
  terminal: Terminal,
): Promise<{ text: string; files: string[] }> {
  const bytes = await readXml(path);
  const { expandXacroWithFiles } = await import("@orthoframe/descriptions");
  const onWarning = (message: string): void => terminal.warn(message);
  const { text, files } = await expandXacroWithFiles(path, {
    bytes,
    args: options.arg,
    packages: options.package,
    onWarning,
  });
  return { text, files: [path, ...files] };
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
