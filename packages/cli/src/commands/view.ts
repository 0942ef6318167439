import { basename, parse, resolve } from "node:path";
import { quote, UnknownNameError } from "@orthoframe/core";
import { withoutSlash } from "@orthoframe/recordings";
import type { Scene } from "@orthoframe/viewer";
import type { Command } from "commander";
import {
  filesOf,
  type Input,
  refuseInput,
  refuseOptions,
  type TfTopicOptions,
  tfTopicOption,
  withInput,
} from "../input/open-input";
import { collectJoint } from "../input/values";
import { writeOutput } from "../output/output-file";
import type { Terminal } from "../output/terminal";

interface ViewOptions extends TfTopicOptions {
  readonly output?: string;
  readonly joint?: [string, number][];
  readonly trail?: string;
}

/** Adds `orthoframe view`. */
export function addView(program: Command, terminal: Terminal): void {
  program
    .command("view")
    .description("write one HTML page that shows the frames in 3D, and opens offline")
    .argument("<file>", "a URDF or a recording")
    .option("-o, --output <file>", "the page to write (default: FILE's name with .html, in the current folder)")
    .option("--joint <name=value>", "start a URDF's joint here, in radians or metres; repeatable", collectJoint)
    .option("--trail <frame>", "start with the trail of this frame of a recording")
    .addOption(tfTopicOption())
    .action((file: string, options: ViewOptions) =>
      withInput(file, terminal, async (input) => {
        const html = (await sceneOf(input, basename(resolve(file)), options, terminal)).toHTML();
        const { output = `${parse(resolve(file)).name}.html` } = options;
        const inputs = input.kind === "recording" ? filesOf(input.recording) : [file];
        await writeOutput(output, inputs, (handle) => handle.writeFile(html));
        return terminal.print([`Wrote ${quote(output)}. Open it in a browser.`]);
      }),
    );
}

async function sceneOf(input: Input, title: string, options: ViewOptions, terminal: Terminal): Promise<Scene> {
  if (input.kind === "live") refuseInput("view", input);
  const { Scene } = await import("@orthoframe/viewer");
  const { joint, trail, tfTopic } = options;
  if (input.kind === "robot") {
    refuseOptions(input, { "--trail": trail, "--tf-topic": tfTopic });
    for (const warning of input.robot.warnings) terminal.warn(warning);
    return new Scene({ title }).add(input.robot.setJoints(Object.fromEntries(joint ?? [])));
  }
  refuseOptions(input, { "--joint": joint });
  const buffer = await input.recording.transforms({ topics: tfTopic });
  if (trail === undefined) return new Scene({ title }).add(buffer);
  const name = withoutSlash(trail);
  if (!buffer.frameNames().includes(name)) throw new UnknownNameError("frame", name, buffer.frameNames());
  return new Scene({ title, trail: buffer.frame(name) }).add(buffer);
}
