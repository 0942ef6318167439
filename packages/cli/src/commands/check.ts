import { checkRecording } from "@orthoframe/recordings";
import type { Command } from "commander";
import { match } from "ts-pattern";
import { withInput } from "../input/open-input";
import { type InputOptions, withInputOptions } from "../input/options";
import { counted } from "../output/format";
import type { Terminal } from "../output/terminal";
import { checkRobot } from "./check-robot";

/** Adds `orthoframe check`. */
export function addCheck(program: Command, terminal: Terminal): void {
  const command = program
    .command("check")
    .description("find faults in a robot or in recorded frames; exit with 1 if any is an error")
    .argument("<file>", "a URDF, a xacro file or a recording")
    .option("--json", "print JSON");
  withInputOptions(command).action((file: string, options: InputOptions & { json?: boolean }) => {
    const meshes = options.robot === undefined ? "all" : "none";
    return withInput(
      file,
      { command: "check", kinds: ["robot", "recording"], options, meshes },
      terminal,
      async (input) => {
        const findings = await match(input)
          .with({ kind: "robot" }, checkRobot)
          .with({ kind: "recording" }, ({ recording, selection }) => checkRecording(recording, selection))
          .exhaustive();
        const errors = findings.filter(({ level }) => level === "error").length;
        const warnings = findings.length - errors;
        if (errors > 0) terminal.exitCode = 1;
        if (options.json) return terminal.printJson({ errors, warnings, findings });
        return terminal.print([
          ...findings.map(({ level, code, message }) => `${level} [${code}]: ${message.replaceAll("\n", " ")}`),
          `${counted(errors, "error")}, ${counted(warnings, "warning")}`,
        ]);
      },
    );
  });
}
