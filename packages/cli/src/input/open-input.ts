import { createReadStream } from "node:fs";
import { dirname, join } from "node:path";
import { InvalidArgumentError, quote } from "@orthoframe/core";
import type { Robot } from "@orthoframe/kinematics";
import { blameFile, FileRecording, looksLikeRecording } from "@orthoframe/recordings";
import { Option } from "commander";
import type { Terminal } from "../output/terminal";

/** What a FILE argument turned out to be. */
export type Input =
  | { readonly kind: "robot"; readonly robot: Robot }
  | { readonly kind: "recording"; readonly recording: FileRecording }
  | { readonly kind: "live"; readonly url: string };

/** The option that `tfTopicOption` adds. */
export interface TfTopicOptions {
  readonly tfTopic?: string[];
}

const KIND_NAMES = { robot: "a URDF", recording: "a recording", live: "a rosbridge URL" };

/** More than the loader takes, so that the loader is the one to refuse. */
const MAX_URDF_BYTES = 17 * 2 ** 20;

/** Returns the option that chooses the topics with the transforms. */
export function tfTopicOption(): Option {
  return new Option("--tf-topic <topic>", "read this topic in place of /tf and /tf_static; repeatable").argParser(
    (topic, earlier: string[] = []) => [...earlier, topic],
  );
}

/**
 * Opens `file` by its content, hands it to `use`, and closes it. A recording's warnings are printed afterwards, also
 * when `use` throws, since they may be the reason. A robot's warnings are left to the command.
 */
export async function withInput(file: string, terminal: Terminal, use: (input: Input) => Promise<void>): Promise<void> {
  if (/^wss?:\/\//i.test(file)) return use({ kind: "live", url: file });
  if (!(await looksLikeRecording(file))) return use({ kind: "robot", robot: await loadRobot(file) });
  const recording = await FileRecording.open(file, { onProgress: (fraction) => terminal.progress(fraction) });
  try {
    await use({ kind: "recording", recording });
  } finally {
    for (const warning of recording.warnings) terminal.warn(warning);
    await recording.close();
  }
}

/** Returns every path that may belong to a recording, and so must never be written to. */
export function filesOf({ files }: FileRecording): string[] {
  return files.flatMap((path) => [path, `${path}-wal`, join(dirname(path), "metadata.yaml")]);
}

/** Throws the error for a command or option that has no meaning for this kind of input. */
export function refuseInput(what: string, input: Input): never {
  throw new InvalidArgumentError(`${what} does not apply to ${KIND_NAMES[input.kind]}.`);
}

/** Throws if any of `options`, by their spelling on the command line, was given. */
export function refuseOptions(input: Input, options: Readonly<Record<string, unknown>>): void {
  for (const [flag, value] of Object.entries(options)) if (value !== undefined) refuseInput(flag, input);
}

/** Also reads a pipe, as in `orthoframe tree <(xacro arm.xacro)`. */
async function loadRobot(path: string): Promise<Robot> {
  const parts: Buffer[] = [];
  let length = 0;
  try {
    for await (const part of createReadStream(path)) {
      parts.push(part);
      length += part.length;
      if (length > MAX_URDF_BYTES) break;
    }
  } catch (error) {
    throw blameFile(path, error);
  }
  const bytes = Buffer.concat(parts);
  if (length === 0) throw new InvalidArgumentError(`${quote(path)} is empty.`);
  // In any encoding of XML, only byte order marks, zeros and white space come before the first "<".
  if (!/^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(bytes.toString("latin1")) && !bytes.includes("<robot")) {
    throw new InvalidArgumentError(`${quote(path)} is neither a URDF nor a recording (MCAP, ROS 2 .db3 or ROS 1 bag).`);
  }
  const { Robot, UrdfError } = await import("@orthoframe/kinematics");
  try {
    return Robot.fromUrdf(bytes);
  } catch (error) {
    if (!(error instanceof UrdfError)) throw error;
    const reason =
      length > MAX_URDF_BYTES ? "It is larger than a URDF may be. Check that it is the right file." : error.message;
    throw new UrdfError(`${quote(path)}: ${reason}`, error.element, error.line);
  }
}
