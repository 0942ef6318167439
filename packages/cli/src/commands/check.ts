import { checkRecording, type Finding } from "@orthoframe/recordings";
import type { Command } from "commander";
import {
  type Input,
  refuseInput,
  refuseOptions,
  type TfTopicOptions,
  tfTopicOption,
  withInput,
} from "../input/open-input";
import { counted } from "../output/format";
import type { Terminal } from "../output/terminal";

interface CheckOptions extends TfTopicOptions {
  readonly json?: boolean;
}

/** Adds `orthoframe check`. */
export function addCheck(program: Command, terminal: Terminal): void {
  program
    .command("check")
    .description("find faults in the frames; exit with 1 if any is an error")
    .argument("<file>", "a URDF or a recording")
    .option("--json", "print JSON")
    .addOption(tfTopicOption())
    .action((file: string, options: CheckOptions) =>
      withInput(file, terminal, async (input) => {
        const findings = await findingsOf(input, options);
        const errors = findings.filter(({ level }) => level === "error").length;
        const warnings = findings.length - errors;
        if (errors > 0) terminal.exitCode = 1;
        if (options.json) return terminal.printJson({ errors, warnings, findings });
        return terminal.print([
          ...findings.map(({ level, code, message }) => `${level} [${code}]: ${message}`),
          `${counted(errors, "error")}, ${counted(warnings, "warning")}`,
        ]);
      }),
    );
}

async function findingsOf(input: Input, { tfTopic }: CheckOptions): Promise<Finding[]> {
  if (input.kind === "live") refuseInput("check", input);
  if (input.kind === "recording") return checkRecording(input.recording, { topics: tfTopic });
  refuseOptions(input, { "--tf-topic": tfTopic });
  return input.robot.warnings.map((message) => ({ level: "warning", code: "urdf", frames: [], message }));
}
