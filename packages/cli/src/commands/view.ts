import { basename, parse, resolve } from "node:path";
import { quote } from "@orthoframe/core";
import type { Command } from "commander";
import { match } from "ts-pattern";
import { withInput } from "../input/open-input";
import { type InputOptions, withInputOptions } from "../input/options";
import { collectJoint } from "../input/values";
import { writeOutput } from "../output/output-file";
import type { Terminal } from "../output/terminal";

export interface ViewOptions extends InputOptions {
  readonly output?: string;
  readonly joint?: [string, number][];
  readonly trail?: string;
}

/** Adds `orthoframe view`. */
export function addView(program: Command, terminal: Terminal): void {
  const command = program
    .command("view")
    .description("write one HTML page that shows a robot or a recording in 3D, and opens offline")
    .argument("<file>", "a URDF, a xacro file or a recording")
    .option("-o, --output <file>", "the page to write (default: FILE's name with .html, in the current folder)")
    .option("--joint <name=value>", "start a URDF's joint here, in radians or metres; repeatable", collectJoint)
    .option("--trail <frame>", "start with the trail of this frame of a recording");
  withInputOptions(command).action((file: string, options: ViewOptions) =>
    withInput(
      file,
      { command: "view", kinds: ["robot", "recording"], options, meshes: "all" },
      terminal,
      async (input) => {
        // The page's script is large, so the other commands do not load it.
        const { recordingScene, robotScene } = await import("./view-scenes");
        const title = basename(resolve(file));
        const scene = await match(input)
          .with({ kind: "robot" }, ({ robot }) => robotScene(robot, title, options, terminal))
          .with({ kind: "recording" }, (recorded) => recordingScene(recorded, title, options, terminal))
          .exhaustive();
        const html = scene.toHTML();
        const { output = `${parse(resolve(file)).name}.html` } = options;
        await writeOutput(output, input.files, (handle) => handle.writeFile(html));
        return terminal.print([`Wrote ${quote(output)}. Open it in a browser.`]);
      },
    ),
  );
}
