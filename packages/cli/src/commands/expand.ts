import { quote } from "@orthoframe/core";
import type { Command } from "commander";
import { expandFile } from "../input/open-robot";
import { type InputOptions, withXacroOptions } from "../input/options";
import { writeOutput } from "../output/output-file";
import type { Terminal } from "../output/terminal";

/** Adds `orthoframe expand`. */
export function addExpand(program: Command, terminal: Terminal): void {
  const command = program
    .command("expand")
    .description("print the URDF that a xacro file stands for")
    .argument("<file>", "a xacro file")
    .option("-o, --output <file>", "write it to this file");
  withXacroOptions(command).action(async (file: string, options: InputOptions & { output?: string }) => {
    const { text, files } = await expandFile(file, options, terminal);
    if (options.output === undefined) return terminal.printXml(text);
    await writeOutput(options.output, files, (handle) => handle.writeFile(text));
    return terminal.print([`Wrote ${quote(options.output)}.`]);
  });
}
