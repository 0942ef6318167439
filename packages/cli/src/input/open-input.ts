import { dirname, join } from "node:path";
import { InvalidArgumentError } from "@orthoframe/core";
import { FileRecording, looksLikeRecording, type TransformSelection } from "@orthoframe/recordings";
import type { Terminal } from "../output/terminal";
import { type LoadedRobot, type Meshes, openRobot } from "./open-robot";
import type { InputOptions } from "./options";

/** A recording, and where its transforms come from. `files` must never be written to. */
export interface RecordingInput {
  readonly kind: "recording";
  readonly recording: FileRecording;
  readonly selection: TransformSelection;
  readonly files: readonly string[];
}

/** What a FILE argument turned out to be. */
export type Input =
  ({ readonly kind: "robot" } & LoadedRobot) | RecordingInput | { readonly kind: "live"; readonly url: string };

type Kind = Input["kind"];

const KIND_NAMES = { robot: "a URDF", recording: "a recording", live: "a rosbridge URL" };

/** The options, of any command, that have a meaning for only some kinds of input. */
const APPLIES_TO: Readonly<Record<string, readonly Kind[]>> = {
  joint: ["robot"],
  arg: ["robot", "recording"],
  package: ["robot", "recording"],
  srdf: ["robot", "recording"],
  tfTopic: ["recording", "live"],
  robot: ["recording"],
  msg: ["recording"],
  at: ["recording"],
  csv: ["recording"],
  tum: ["recording"],
  trail: ["recording"],
  wait: ["live"],
};

/** What a command asks of its FILE. */
export interface InputRequest<Taken extends Kind> {
  readonly command: string;
  readonly kinds: readonly Taken[];
  readonly options: InputOptions;
  /** By default no mesh file is read. */
  readonly meshes?: Meshes;
}

/**
 * Opens `file` by its content, hands it to `use`, and closes it. A recording's warnings are printed afterwards, also
 * when `use` throws, since they may be the reason. The warnings of a FILE that is a robot are left to the command.
 */
export async function withInput<Taken extends Kind>(
  file: string,
  { command, kinds, options, meshes = "none" }: InputRequest<Taken>,
  terminal: Terminal,
  use: (input: Input & { kind: Taken }) => Promise<void>,
): Promise<void> {
  const kind = /^wss?:\/\//i.test(file) ? "live" : (await looksLikeRecording(file)) ? "recording" : "robot";
  const hand = (input: Input): Promise<void> => {
    const misfit = Object.keys(options).find((key) => APPLIES_TO[key]?.includes(kind) === false);
    const refused = kinds.includes(kind as Taken) ? misfit && `--${misfit.replace("Topic", "-topic")}` : command;
    if (refused) throw new InvalidArgumentError(`${refused} does not apply to ${KIND_NAMES[kind]}.`);
    return use(input as Input & { kind: Taken });
  };
  if (kind === "live") return hand({ kind, url: file });
  if (kind === "robot") return hand({ kind, ...(await openRobot(file, options, meshes, terminal)) });

  if (options.robot === undefined && (options.arg ?? options.srdf) !== undefined) {
    throw new InvalidArgumentError("With a recording, --arg and --srdf need --robot.");
  }
  const given = options.robot === undefined ? null : await openRobot(options.robot, options, meshes, terminal);
  for (const warning of given?.robot.warnings ?? []) terminal.warn(warning);
  const onProgress = (fraction: number): void => terminal.progress(fraction);
  const recording = await FileRecording.open(file, { onProgress, definitions: options.msg });
  const files = recording.files.flatMap((path) => [path, `${path}-wal`, join(dirname(path), "metadata.yaml")]);
  files.push(...(given?.files ?? []), ...(options.msg ?? []));
  try {
    await hand({ kind, recording, selection: { topics: options.tfTopic, robot: given?.robot }, files });
  } finally {
    for (const warning of recording.warnings) terminal.warn(warning);
    await recording.close();
  }
}
